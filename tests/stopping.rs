//! Time limits and cancellation. How soon they are noticed is measured by `benches/hunt.py`.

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
