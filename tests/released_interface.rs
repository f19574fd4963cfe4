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

/// What the release with event graphs, plants and stoppers has added.
mod second_release {
    use std::cmp::Ordering;
    use std::time::Duration;

    use dioid::control::{
        self, ClosedLoop, Due, Jobs, Plant, Process, Resource, Schedule, Use, Window,
    };
    use dioid::graph::{
        Analysis, Component, EventGraph, Fraction, Phases, Place, StateSpace, Timetable,
    };
    use dioid::{Limit, Notation, Stopper};

    use super::*;

    type Named<'a> = [(&'a str, &'a [Fraction])];
    type Dates = Vec<Vec<Fraction>>;
    type Stretches = Vec<(i64, i64)>;

    fn compared<A: Counter, B: Counter, T: Entry>() {
        typed! {
            Binary<A, B, Option<Ordering>>: A::compare;
            Binary<MatrixOf<T>, MatrixOf<T>, Option<Ordering>>: MatrixOf::compare;
            Binary<Variant, Variant, Option<Ordering>>: Variant::compare;
        }
    }

    fn controllers<T: Entry>(matrix: &MatrixOf<T>) {
        typed! {
            &T: &matrix[(0, 0)];
            fn(&MatrixOf<T>, Notation) -> Result<String>: MatrixOf::to_latex;
            Binary<MatrixOf<T>>: control::feedback;
            Binary<StateSpace<T>, MatrixOf<T>, MatrixOf<T>>: control::observer;
            fn([MatrixOf<T>; 3]) -> StateSpace<T>: |[a, b, c]| StateSpace { a, b, c };
        }
    }

    fn phases<T: Copy>() {
        typed! {
            fn(T) -> Phases<T>: Phases::from;
            fn(Vec<T>) -> Result<Phases<T>>: Phases::cycle;
            fn(Vec<T>, Vec<T>) -> Result<Phases<T>>: Phases::after;
            fn(&Phases<T>) -> &[T]: Phases::once, Phases::repeated;
            fn(&Phases<T>, u64) -> T: Phases::at;
            fn(&Phases<T>) -> Option<T>: Phases::constant;
        }
    }

    fn places<'a>(place: Place<'a>) {
        typed! {
            fn(&'a str, &'a str) -> Place<'a>: Place::new;
            fn(Place<'a>, &'a str) -> Place<'a>: Place::with_name;
            fn(Place<'a>, i64) -> Place<'a>: Place::with_tokens, Place::with_time;
            fn(Place<'a>, Fraction) -> Place<'a>: Place::with_time;
            fn(Place<'a>, i64, i64) -> Place<'a>: Place::with_weights;
            bool: place.is_weighted();
            (Option<&'a str>, &'a str, &'a str, i64): (place.name, place.from, place.to, place.tokens);
            (Phases<Fraction>, [Phases<i64>; 2]): (place.time, [place.produce, place.consume]);
        }
    }

    fn graphs(graph: &mut EventGraph) {
        typed! {
            fn() -> EventGraph: EventGraph::new;
            fn(&mut EventGraph, &str) -> Result<usize>: EventGraph::add_transition;
            fn(&mut EventGraph, Place<'_>) -> Result<usize>: EventGraph::add_place;
            fn(&mut EventGraph, &str, &str, &Series, &str) -> Result<()>: EventGraph::add_series;
            fn(&EventGraph) -> usize: EventGraph::transition_count, EventGraph::place_count;
            fn(&EventGraph, &str) -> Option<usize>: EventGraph::transition;
            fn(&EventGraph, usize) -> Option<&str>: EventGraph::name;
            fn(&EventGraph, usize) -> Option<Place<'_>>: EventGraph::place;
            usize: graph.names().len(), graph.places().len();
            (Option<&str>, Option<Place<'_>>): (graph.names().next(), graph.places().next());
            fn(&EventGraph) -> bool: EventGraph::is_weighted;
            fn(&EventGraph) -> Fraction: EventGraph::time_unit;
            fn(&EventGraph) -> &[String]: EventGraph::notes;
            Unary<EventGraph, Vec<usize>>: EventGraph::inputs, EventGraph::outputs;
            Result<()>: graph.set_inputs([""]), graph.set_outputs(vec![String::new()]);
            Result<Vec<usize>>: graph.numbers_of([""]), graph.numbers_of(vec![String::new()]);
            Unary<EventGraph, Analysis>: EventGraph::analyze;
            Unary<EventGraph, Option<Fraction>>: EventGraph::cycle_time;
            Unary<EventGraph, Vec<u64>>: EventGraph::firings_per_iteration;
            Unary<EventGraph, Vec<Option<Fraction>>>: EventGraph::slack;
            Unary<EventGraph, Vec<Option<i64>>>: EventGraph::token_bounds;
            Unary<EventGraph, Timetable>: EventGraph::timetable;
            fn(&EventGraph, &Named<'_>, usize) -> Result<Dates>: EventGraph::simulate;
            fn(&EventGraph, &Named<'_>) -> Result<Dates>: EventGraph::just_in_time;
            Unary<EventGraph, StateSpace<Series>>: EventGraph::matrices;
            Unary<EventGraph, StateSpace<Variant>>: EventGraph::variant_matrices;
            Unary<EventGraph, Matrix>: EventGraph::transfer;
            Unary<EventGraph, MatrixOf<Variant>>: EventGraph::variant_transfer;
            fn(&EventGraph, &str, &str) -> Result<Series>: EventGraph::transfer_between;
            fn(&EventGraph, &str, &str) -> Result<Variant>: EventGraph::variant_transfer_between;
            Unary<EventGraph, Calculator>: Calculator::with_graph;
            Binary<EventGraph, Matrix, ClosedLoop>: control::close_loop;
            fn(ClosedLoop) -> (EventGraph, Matrix): |it| (it.graph, it.feedback);
            fn(ClosedLoop) -> Vec<String>: |it| it.notes;
        }
        typed! {
            fn(Analysis) -> [Option<Fraction>; 2]: |it| [it.cycle_time, it.throughput()];
            fn(Analysis) -> [Vec<usize>; 2]: |it| [it.critical_circuit, it.critical_places];
            fn(Analysis) -> Vec<Component>: |it| it.components;
            fn(Analysis) -> Vec<u64>: |it| it.firings_per_iteration;
            fn(Component) -> [Fraction; 2]: |it| [it.own_cycle_time, it.cycle_time];
            fn(Component) -> (Option<Fraction>, Vec<usize>): |it| (it.throughput(), it.transitions);
            fn(Timetable) -> (Fraction, Dates): |it| (it.period, it.dates);
            fn(Timetable) -> Vec<u64>: |it| it.first_firings;
            Fraction: const { Fraction::ZERO }, 1.into();
            fn(i64, i64) -> Result<Fraction>: Fraction::new;
            fn(Fraction) -> i128: Fraction::numerator, Fraction::denominator;
            fn(Fraction) -> f64: Fraction::to_f64;
        }
    }

    fn plants(process: Process, window: Window) {
        typed! {
            Resource: Resource::new("", 1), Resource::new(String::new(), 1);
            fn(Resource, i64) -> Resource: Resource::with_recovery;
            fn(Resource, i64, i64) -> Resource: Resource::with_outage;
            fn(Resource) -> (String, i64, i64): |it| (it.name, it.capacity, it.recovery);
            fn(Resource) -> Stretches: |it| it.outages;
            fn(Use) -> [String; 3]: |it| [it.resource, it.take, it.release];
            Window: Window::instants("", [1]), Window::hours(String::new(), [(1, 2)]);
            fn(Window, i64) -> Window: Window::every;
            (String, Stretches): (window.transition, window.open);
            (bool, Option<i64>): (window.is_once, window.every);
            Due: Due::Dates(vec![1]), Due::Series(Series::e());
            Process: Process::new("", EventGraph::new()), process.clone().with_due("", [1]);
            (): process.clone().set_due("", Series::e());
            fn(Process, &str, &str, &str) -> Process: Process::with_use;
            fn(Process, Window) -> Process: Process::with_window;
            (String, EventGraph, Vec<Use>): (process.name, process.graph, process.uses);
            (Vec<Window>, Vec<(String, Due)>): (process.windows, process.due);
            fn(Vec<Resource>, Vec<Process>) -> Plant: Plant::new;
            fn(Plant) -> (Vec<Resource>, Vec<Process>): |it| (it.resources, it.processes);
            fn(Plant) -> usize: |it| it.iteration_limit;
            Unary<Plant, Schedule>: Plant::schedule;
            fn(&Plant, i64) -> Result<Schedule>: Plant::schedule_from;
            fn(&Plant, &Schedule, i64) -> Result<Schedule>: Plant::update;
            fn(Schedule) -> (Vec<Jobs>, Vec<String>): |it| (it.jobs, it.warnings);
            Unary<Schedule, i64>: Schedule::relaxed;
            Unary<Schedule, Vec<f64>>: Schedule::loads;
            fn(&Jobs) -> i64: Jobs::count;
            fn(&Jobs, &str, i64) -> Result<Option<i64>>: Jobs::date, Jobs::due;
            fn(&Jobs, &str) -> Result<Series>: Jobs::series;
            Unary<Jobs, i64>: Jobs::relaxed;
        }
    }

    const _: fn(Process, Window) = |process, window| {
        compared::<Monomial, Series, Variant>();
        controllers(&Matrix::identity(1).unwrap());
        phases::<Fraction>();
        places(Place::new("", ""));
        graphs(&mut EventGraph::new());
        plants(process, window);
        typed! {
            fn() -> usize: dioid::threads;
            fn(usize) -> (): dioid::set_threads;
            fn() -> Stopper: Stopper::new;
            fn(Duration) -> Stopper: Stopper::with_time_limit;
            fn(&Stopper) -> (): Stopper::cancel;
            u8: Stopper::new().run(|| 1);
            fn(&Monomial, Notation) -> Result<String>: Monomial::to_latex;
            fn(&Polynomial, Notation) -> Result<String>: Polynomial::to_latex;
            fn(&Series, Notation) -> Result<String>: Series::to_latex;
            fn(&Variant, Notation) -> Result<String>: Variant::to_latex;
            Notation: Notation::GammaDelta, Notation::Counter;
            Limit: Limit::Corners, Limit::Work, Limit::Storage, Limit::Rows;
            Limit: Limit::Period, Limit::Graph, Limit::Iteration;
        }
        bounded! {
            [Clone + Debug]: EventGraph, Stopper, ClosedLoop, Plant, Process, Schedule, Jobs;
            [Clone + Debug + Eq]: Analysis, Component, Timetable, StateSpace<Series>;
            [Clone + Debug + Eq]: Resource, Use, Window, Due;
            [Clone + Debug + Eq + Hash]: Place<'static>, Phases<Fraction>;
            [Copy + Debug + Eq + Hash]: Fraction, Limit, Notation;
            [Default]: EventGraph, Analysis, Fraction, Stopper, Notation;
            [Display]: Place<'static>, Fraction;
            [Ord + From<i64> + FromStr<Err = Error>]: Fraction;
            [From<Vec<i64>> + From<[i64; 2]> + From<Series>]: Due;
        }
    };

    const _: fn(Error) = |error| match error {
        Error::LimitReached { cause, .. } => {
            typed!(Limit: cause;);
        }
        Error::TimeLimit { operation, limit, .. } => {
            typed!((&str, Duration): (operation, limit););
        }
        Error::Cancelled { operation, .. } => {
            typed!(&'static str: operation;);
        }
        Error::Infeasible { reason: text, .. }
        | Error::Model { message: text, .. }
        | Error::File { message: text, .. } => {
            typed!(String: text;);
        }
        Error::Deadlock { circuit, .. } => {
            typed!(Vec<String>: circuit;);
        }
        _ => {}
    };

    #[cfg(feature = "formats")]
    const _: fn() = || {
        use dioid::ReadOptions;
        typed! {
            Result<EventGraph>: EventGraph::read(""), EventGraph::read(std::path::PathBuf::new());
            Result<EventGraph>: EventGraph::parse(""), EventGraph::parse(vec![0]);
            Unary<EventGraph, String>: EventGraph::to_toml, EventGraph::to_svg, EventGraph::to_dot;
            ReadOptions: ReadOptions::new().format("").encoding(String::new());
            Result<EventGraph>: ReadOptions::new().read(""), ReadOptions::new().parse(b"");
        }
        bounded! {
            [Clone + Debug + Default]: ReadOptions;
        }
    };

    #[cfg(feature = "serde")]
    const _: fn() = || {
        bounded! {
            [serde::Serialize + serde::de::DeserializeOwned]: Monomial, Polynomial, Series, Variant;
            [serde::Serialize + serde::de::DeserializeOwned]: Matrix, MatrixOf<Variant>, Throughput;
            [serde::Serialize + serde::de::DeserializeOwned]: Problem, Subsystem, Plan;
        }
    };
}
