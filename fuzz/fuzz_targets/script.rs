//! Any script runs or is refused at a place inside it, and leaves the calculator usable.
#![no_main]

use dioid::Calculator;
use dioid::variant::VariantSeries;

libfuzzer_sys::fuzz_target!(|script: &str| {
    dioid::set_corner_limit(500);
    let (mut calculator, mut printed) = (Calculator::new(), String::new());
    if let Err(error) = calculator.run(script, &mut printed) {
        let line = script.lines().nth(error.line - 1).unwrap();
        assert!(error.column <= line.chars().count() + 1);
    }
    if let Ok(series) = script.parse::<VariantSeries>() {
        // The way back can pass the limit, but it may not arrive anywhere else.
        assert!(series.to_string().parse::<VariantSeries>().map_or(true, |back| back == series));
    }
    assert_eq!(calculator.series("g1.g1").unwrap().to_string(), "g2.d0");
});
