//! The released Rust interface, spelled out so that a change to it no longer compiles. Add to this
//! file, but never change a line.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use dioid::control::{DEFAULT_ITERATION_LIMIT, Plan, Problem, Subsystem};
use dioid::variant::{Form, Kind, Operator, Side, Term, VariantSeries as Variant};
use dioid::{
    Calculator, Counter, Entry, Error, Matrix, MatrixOf, Monomial, Polynomial, Result, ScriptError,
    Series, Throughput, Wider,
};

/// Each of the items has this type.
macro_rules! typed {
    ($($kind:ty: $($item:expr),+;)*) => {$($(let _: $kind = $item;)+)*};
}

/// Each of the types has these traits, and may cross threads and unwinding.
macro_rules! bounded {
    ($([$($bounds:tt)*]: $($kind:ty),+;)*) => {$({
        fn has<T: $($bounds)* + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
        $(has::<$kind>();)+
    })*};
}

type Unary<T, R = T> = fn(&T) -> Result<R>;
type Binary<A, B = A, R = A> = fn(&A, &B) -> Result<R>;
type Pair = (usize, usize);

fn counters<A: Counter, B: Counter>(a: &A) {
    typed! {
        Binary<A, B, Wider<A, B>>: A::hadamard_prod, A::hadamard_res, A::hadamard_dualres;
        Binary<A, B, A::With<B>>: A::inf, A::otimes, A::residual;
        Binary<A, B, <Wider<A, B> as Counter>::Sum>: A::oplus;
        fn(&A, Monomial) -> Result<A>: A::dual_residual;
        Unary<A, Series>: A::star;
        Unary<A>: A::causal_part;
        fn(&A, i64) -> Result<i64>: A::value_at, A::date_of;
        fn(&A) -> Throughput: A::throughput;
        fn(&A) -> bool: A::is_epsilon, A::is_top;
        Option<Result<Monomial>>: a.corners().next();
    }
    fn implied<T: Clone + Debug + Display + Eq + Hash + PartialOrd + Into<Series>>() {}
    implied::<A>();
}

fn matrices<T: Entry>(a: &mut MatrixOf<T>, entry: T) {
    typed! {
        fn(usize, usize) -> Result<MatrixOf<T>>: MatrixOf::epsilon;
        fn(usize) -> Result<MatrixOf<T>>: MatrixOf::identity;
        Result<MatrixOf<T>>: MatrixOf::from_rows([[entry.clone()]]);
        fn(&MatrixOf<T>) -> usize: MatrixOf::rows, MatrixOf::columns;
        Result<&T>: a.get(0, 0);
        Result<()>: a.set(0, 0, entry);
        Option<(usize, usize, &T)>: a.entries().clone().next();
        Binary<MatrixOf<T>>: MatrixOf::oplus, MatrixOf::inf, MatrixOf::otimes, MatrixOf::solve;
        Binary<MatrixOf<T>>: MatrixOf::left_residual, MatrixOf::right_residual;
        Unary<MatrixOf<T>>: MatrixOf::star, MatrixOf::transpose, MatrixOf::causal_part;
    }
    fn implied<T: Clone + Debug + Display + Eq>() {}
    implied::<T>();
}

fn terms(_: impl ExactSizeIterator<Item = Monomial> + DoubleEndedIterator + Clone) {}

#[test]
fn the_constants_keep_their_values() {
    assert_eq!([dioid::INFINITY, dioid::NEG_INFINITY], [i64::MAX, i64::MIN]);
    assert_eq!([dioid::DEFAULT_CORNER_LIMIT, DEFAULT_ITERATION_LIMIT], [1 << 24, 10_000]);
    let exponents = |term: Monomial| (term.gamma(), term.delta());
    assert_eq!(
        [Monomial::EPSILON, Monomial::E, Monomial::TOP].map(exponents),
        [(i64::MAX, i64::MIN), (0, 0), (i64::MIN, i64::MAX)]
    );
}

const _: fn() = || {
    counters::<Monomial, Polynomial>(&Monomial::E);
    matrices::<Series>(&mut Matrix::identity(1).unwrap(), Series::e());
    terms(Polynomial::e().terms());
    terms(Series::e().transient());
    terms(Series::e().pattern());
    typed! {
        fn() -> usize: dioid::corner_limit;
        fn(usize) -> (): dioid::set_corner_limit;
        fn(i64, i64) -> Monomial: Monomial::new;
        i64: const { Monomial::E.gamma() }, const { Monomial::E.delta() };
        fn(Throughput) -> i64: Throughput::events, Throughput::time;
        Polynomial: const { Polynomial::epsilon() }, Polynomial::e(), Polynomial::top();
        Series: const { Series::epsilon() }, Series::e(), Series::top();
        fn(&Polynomial, &Polynomial, Monomial) -> Result<Series>: Series::new;
        fn(&Series) -> Option<Monomial>: Series::period;
        Binary<Matrix>: Matrix::hadamard_prod, Matrix::hadamard_res, Matrix::hadamard_dualres;
        Result<(), ScriptError>: Calculator::new().run(Calculator::HELP, &mut String::new());
        fn(&Calculator, &str) -> Result<Series, ScriptError>: Calculator::series;
        Option<&str>: Calculator::new().names().next();
        fn(ScriptError) -> (usize, usize, String): |it| (it.line, it.column, it.message);
    }
    typed! {
        Option<Wider<Monomial, Monomial>>: None::<Monomial>;
        Option<Wider<Monomial, Polynomial>>: None::<Polynomial>, None::<Wider<Polynomial, Monomial>>;
        Option<Wider<Polynomial, Polynomial>>: None::<Polynomial>, None::<<Monomial as Counter>::Sum>;
        Option<Series>: None::<Wider<Monomial, Series>>, None::<Wider<Polynomial, Series>>;
        Option<Series>: None::<Wider<Series, Monomial>>, None::<<Series as Counter>::Sum>;
    }
    typed! {
        Subsystem: Subsystem::new("", Series::e(), Series::e());
        fn(Subsystem) -> (String, Series, Series): |it| (it.name, it.transfer, it.reference);
        fn(Series) -> Problem: Problem::new;
        fn(Problem) -> (Series, Vec<Subsystem>): |it| (it.resource, it.subsystems);
        fn(Problem) -> usize: |it| it.iteration_limit;
        Unary<Problem, Vec<Plan>>: Problem::solve;
        fn(&Problem, &[Plan], i64) -> Result<Vec<Plan>>: Problem::update;
        fn(Plan) -> ([Series; 3], bool): |it| ([it.input, it.output, it.reference], it.relaxed);
    }
    typed! {
        fn() -> Variant: Variant::epsilon, Variant::e, Variant::top;
        fn(i64) -> Result<Variant>: Variant::mu, Variant::beta, Variant::nabla, Variant::synchronize;
        fn(&[i64]) -> Result<Variant>: Variant::mu_cyclic, Variant::beta_cyclic, Variant::delay_cyclic;
        fn(Kind, &[Term]) -> Result<Variant>: Variant::from_terms;
        fn(Kind, &Matrix) -> Result<Variant>: Variant::from_core;
        fn(&Variant) -> bool: Variant::is_epsilon, Variant::is_top;
        fn(&Variant) -> Option<Kind>: Variant::kind;
        fn(&Variant) -> (i64, i64): Variant::gain;
        fn(&Variant) -> &Series: Variant::impulse_response;
        fn(&Variant, Kind, Side) -> Result<Form>: Variant::form;
        Binary<Variant, Series, Series>: Variant::apply;
        Binary<Variant>: Variant::oplus, Variant::inf, Variant::otimes;
        Binary<Variant>: Variant::left_residual, Variant::right_residual;
        Unary<Variant>: Variant::star, Variant::causal_part;
        Unary<Variant, Matrix>: Variant::core;
        fn(Vec<i64>, i64) -> Result<Operator>: Operator::new;
        fn(&Operator) -> &[i64]: Operator::values;
        fn(&Operator) -> i64: Operator::rise;
        fn(Operator, i64) -> Term: |operator, exponent| Term { operator, exponent };
        fn(Form) -> (Kind, Side, Option<Monomial>): |it| (it.kind, it.side, it.period);
        fn(Form) -> [Vec<Term>; 2]: |it| [it.transient, it.pattern];
        fn(Kind, Side) -> (): |(Kind::Event | Kind::Time), (Side::Left | Side::Right)| {};
    }
    bounded! {
        [Counter + FromStr<Err = Error>]: Monomial, Polynomial, Series;
        [PartialOrd<Monomial> + PartialOrd<Polynomial> + PartialOrd<Series>]: Monomial, Polynomial, Series;
        [Copy + TryFrom<Series, Error = Error> + TryFrom<Polynomial, Error = Error>]: Monomial;
        [From<Monomial> + FromIterator<Monomial> + TryFrom<Series, Error = Error>]: Polynomial;
        [From<Monomial> + From<Polynomial> + TryFrom<Variant, Error = Error> + Entry]: Series;
        [From<Monomial> + TryFrom<Series, Error = Error> + FromStr<Err = Error>]: Variant;
        [Entry + PartialOrd + Hash]: Variant;
        [Default]: Polynomial, Series, Variant, Calculator;
        [Copy + Ord]: Throughput;
        [Copy]: Kind, Side;
        [Display]: Throughput, Matrix, MatrixOf<Variant>, Form;
        [Clone + Debug + Eq + Hash]: Throughput, Matrix, MatrixOf<Variant>, Kind, Side, Term, Form, Operator;
        [Clone + Debug + Eq]: Subsystem, Problem, Plan;
        [Clone + Eq + std::error::Error]: Error, ScriptError;
    }
};

const _: fn(Error) = |error| match error {
    Error::Overflow { operation, .. }
    | Error::OutOfMemory { operation, .. }
    | Error::NonCausalStar { operation, .. }
    | Error::NoFirstCorner { operation, .. }
    | Error::Conversion { expected: operation, .. }
    | Error::Operator { reason: operation, .. } => {
        typed!(&'static str: operation;);
    }
    Error::LimitReached { operation, limit, .. } => {
        typed!((&str, usize): (operation, limit););
    }
    Error::Shape { operation, left, right, .. } => {
        typed!(&str: operation; Pair: left, right;);
    }
    Error::Index { index, shape, .. } => {
        typed!(Pair: index, shape;);
    }
    Error::Gain { operation, left, right, .. } => {
        typed!(&str: operation; (i64, i64): left, right;);
    }
    Error::Infeasible { subsystem, .. } => {
        typed!(String: subsystem;);
    }
    Error::NotSettled { subsystem, limit, .. } => {
        typed!(String: subsystem; usize: limit;);
    }
    Error::Syntax { line, column, message, .. } => {
        typed!(Pair: (line, column); String: message;);
    }
    _ => {
        typed!(Error: Error::DualResidualUndefined, Error::NegativePeriod;);
    }
};
