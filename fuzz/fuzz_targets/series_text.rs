//! Any text is refused, or is a canonical series whose printed forms read back.
#![no_main]

#[allow(dead_code)]
#[path = "../../tests/properties/naive.rs"]
mod naive;

use dioid::Series;

libfuzzer_sys::fuzz_target!(|text: &str| {
    dioid::set_corner_limit(2000);
    if let Ok(series) = text.parse::<Series>() {
        naive::assert_canonical(&series);
        assert_eq!(format!("{series}").parse().as_ref(), Ok(&series));
        assert_eq!(format!("{series:#}").parse().as_ref(), Ok(&series));
    }
});
