//! Time limits, cancellation and small stacks. How soon a stop is noticed is measured by `benches/hunt.py`.

use std::time::Duration;

use dioid::{Calculator, Counter, Error, Matrix, Monomial, Series, Stopper};

/// Its star takes many seconds.
fn long_line() -> Matrix {
    let mut a = Matrix::epsilon(2500, 2500).unwrap();
    for at in 0..2499 {
        a.set(at, at, Monomial::new(1, 5 + (at * at % 97) as i64)).unwrap();
        a.set(at + 1, at, Monomial::new(0, 3)).unwrap();
        a.set(at, at + 1, Monomial::new(3, 0)).unwrap();
    }
    a
}

#[test]
fn the_time_limit_is_named_and_the_operand_stays_whole() {
    let a = long_line();
    let error = Stopper::with_time_limit(Duration::from_millis(20)).run(|| a.star()).err().unwrap();
    assert!(error.to_string().starts_with("star: stopped at the time limit of 0.02 s"), "{error}");
    assert!(a == long_line() && a.transpose().is_ok());
}

#[test]
fn another_thread_cancels_and_other_work_goes_on() {
    let (stopper, a) = (Stopper::new(), long_line());
    let outcome = std::thread::scope(|scope| {
        let star = scope.spawn(|| stopper.run(|| a.star()));
        std::thread::sleep(Duration::from_millis(20));
        stopper.cancel();
        assert!(a.transpose().is_ok());
        star.join().unwrap()
    });
    assert!(matches!(outcome, Err(Error::Cancelled { operation: "star", .. })));
}

#[test]
fn an_outer_stopper_holds_inside_another() {
    let (outer, a) = (Stopper::with_time_limit(Duration::ZERO), Series::e());
    assert!(matches!(outer.run(|| Stopper::new().run(|| a.star())), Err(Error::TimeLimit { .. })));
    assert!(a.star().is_ok());
}

#[test]
fn what_cannot_report_a_stop_still_gives_the_right_answer() {
    let [a, b] = ["D90.[g1.d7]*", "g1.D90.[g1.d7]*"]
        .map(|text| text.parse::<dioid::variant::VariantSeries>().unwrap());
    let same = a.to_string().parse().unwrap();
    Stopper::with_time_limit(Duration::ZERO).run(|| assert!(b <= a && a == same));
}

#[test]
fn a_script_keeps_its_variables() {
    let (mut calculator, mut printed) = (Calculator::new(), String::new());
    calculator.run("x = g1.d2", &mut printed).unwrap();
    let stopped =
        Stopper::with_time_limit(Duration::ZERO).run(|| calculator.run("x = [x]*", &mut printed));
    assert!(stopped.unwrap_err().message.contains("time limit"));
    assert_eq!(calculator.series("x").unwrap().to_string(), "g1.d2");
}

/// That is musl's default.
#[test]
fn the_deepest_text_fits_on_a_stack_of_128_kb() {
    let nested = |depth: usize| {
        format!("{}g1.d2{}", "(e+e∧e⊙e/e.[".repeat(depth / 2), "]*)".repeat(depth / 2))
    };
    let on_small_stack = std::thread::Builder::new().stack_size(128 << 10).spawn(move || {
        for depth in [4, 8, 50, 100] {
            let (series, mut printed) = (nested(depth).parse::<Series>().unwrap(), String::new());
            Calculator::new().run(&format!("x = e; {}", nested(depth)), &mut printed).unwrap();
            assert_eq!(printed.lines().collect::<Vec<_>>()[1..], [series.to_string()]);
        }
        assert!(nested(102).parse::<Series>().unwrap_err().to_string().contains("100 deep"));
        #[cfg(feature = "formats")]
        for open in ["[", "{a="] {
            let error =
                dioid::graph::EventGraph::parse(format!("name = {}", open.repeat(50))).unwrap_err();
            assert!(error.to_string().contains("deep"));
        }
    });
    on_small_stack.unwrap().join().unwrap();
}
