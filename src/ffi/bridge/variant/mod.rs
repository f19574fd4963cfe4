//! The bridge under ETVO's event-variant and time-variant classes. C++ holds a series as an opaque
//! value, and an operator as plain `int`s.

mod etvo;
mod functions;
mod ints;
mod matrices;
mod scene;
mod series;
mod short_sums;
mod steps;
mod tables;
mod values;

use self::functions::{
    cyclic, function_at, function_below, function_text, function_values, intercept, is_function,
    repetitions_of, steps_of, term, terms_text,
};
use self::matrices::{put_variant_matrix, take_variant_matrix, variant_matrix};
use self::scene::{scene_axes, scene_shape, scene_start, scene_term};
use self::series::{
    core_of, form_of, from_core, from_parts, from_series, gain_of, longest_periods, new_variant,
    parse_variant, response, sum_of_terms, summary, terms_until, text, transient_star, variant,
    variant_below, variant_equal,
};
use self::short_sums::{are_causal, terms, terms_below};
use self::steps::{place, step_at, step_below, step_text, step_values};
use crate::ffi::c::variant_matrix::VariantMatrixHandle;
use crate::variant::VariantSeries;

#[cxx::bridge(namespace = "dioid::bridge")]
mod ffi {
    /// An operator, by its values in one period, and the exponent beside it.
    struct TermData {
        values: Vec<i32>,
        rise: i32,
        exponent: i32,
    }

    /// The same, borrowed. A function alone has the exponent 0.
    #[derive(Clone, Copy)]
    struct TermView<'a> {
        values: &'a [i32],
        rise: i32,
        exponent: i32,
    }

    /// A polynomial has the period (0, 0).
    struct FormData {
        transient: Vec<TermData>,
        pattern: Vec<TermData>,
        gamma: i32,
        delta: i32,
    }

    /// An [`Elementary`](crate::variant::periodic::Elementary).
    #[derive(Clone, Copy)]
    struct StepData {
        left: i32,
        rise: u32,
        centre: i32,
        span: u32,
        right: i32,
    }

    #[derive(Clone, Copy)]
    struct StyleData {
        time: bool,
        /// ETVO's number: 0 for left, 1 for centre, and any other for right.
        placement: u32,
        by_weights: bool,
    }

    /// A [`Stage`](crate::text::scene::Stage).
    #[derive(Clone, Copy)]
    struct StageData {
        time: bool,
        low: [i32; 3],
        high: [i32; 3],
    }

    struct SummaryData {
        is_epsilon: bool,
        is_e: bool,
        is_top: bool,
        is_periodic: bool,
    }

    struct GainData {
        rise: u32,
        span: u32,
    }

    struct VariantMatrixView<'a> {
        rows: usize,
        columns: usize,
        entries: &'a [VariantEntryView<'a>],
    }

    struct VariantEntryView<'a> {
        row: usize,
        column: usize,
        value: &'a VariantSeries,
    }

    struct VariantMatrixResult {
        rows: usize,
        columns: usize,
        entries: Vec<VariantEntryResult>,
    }

    struct VariantEntryResult {
        row: usize,
        column: usize,
        value: Box<VariantSeries>,
    }

    extern "C++" {
        include!("dioid/src/ffi/bridge/mod.rs.h");

        #[namespace = "dioid::detail"]
        #[cxx_name = "Operation"]
        type OperationCode = crate::ffi::bridge::OperationCode;
        #[namespace = "mmgd"]
        #[cxx_name = "gd"]
        type Term = crate::ffi::bridge::Term;
        #[namespace = "dioid::detail"]
        type Packed = crate::ffi::bridge::Packed;
        type MatrixView<'a> = crate::ffi::bridge::ffi::MatrixView<'a>;
        type MatrixResult = crate::ffi::bridge::ffi::MatrixResult;
    }

    extern "Rust" {
        fn is_function(a: &TermView, result: &mut bool) -> u8;
        fn repetitions_of(a: &TermView, result: &mut usize) -> u8;
        fn function_below(a: &TermView, b: &TermView, result: &mut bool) -> u8;
        fn function_at(a: &TermView, k: i64, result: &mut i32) -> u8;
        fn function_values(a: &TermView, result: &mut [i32]) -> u8;
        fn intercept(a: &TermView, highest: bool, result: &mut f64) -> u8;
        fn cyclic(letter: u8, numbers: &[i64], result: &mut TermData) -> u8;
        fn term(
            code: OperationCode,
            time: bool,
            a: &TermView,
            b: &TermView,
            result: &mut TermData,
        ) -> u8;
        fn steps_of(
            term: &TermView,
            style: StyleData,
            room: &mut [StepData],
            count: &mut usize,
        ) -> u8;
        fn function_text(
            term: &TermView,
            style: StyleData,
            with_exponent: bool,
            result: &mut String,
        ) -> u8;

        fn terms(
            code: OperationCode,
            time: bool,
            a: &[TermView],
            b: &[TermView],
            result: &mut Vec<TermData>,
        ) -> bool;
        fn terms_below(time: bool, a: &[TermView], b: &[TermView], result: &mut bool) -> bool;
        fn are_causal(time: bool, terms: &[TermView], result: &mut bool) -> u8;
        fn terms_text(
            terms: &[TermView],
            style: StyleData,
            bracketed: bool,
            result: &mut String,
        ) -> u8;

        fn place(step: &mut StepData, style: StyleData) -> u8;
        fn step_at(step: StepData, time: bool, k: i32, result: &mut i32) -> u8;
        fn step_values(step: StepData, time: bool, result: &mut [i32]) -> u8;
        fn step_below(a: StepData, b: StepData, time: bool, result: &mut bool) -> u8;
        fn step_text(step: StepData, style: StyleData, result: &mut String) -> u8;

        fn scene_start(
            stage: StageData,
            camera: [f32; 3],
            target: [f32; 3],
            result: &mut String,
        ) -> u8;
        fn scene_axes(stage: StageData, result: &mut String) -> u8;
        fn scene_term(
            stage: StageData,
            term: TermView,
            colour: [f32; 3],
            result: &mut String,
        ) -> u8;
        fn scene_shape(
            shape: u8,
            from: [f32; 3],
            to: [f32; 3],
            radius: f32,
            colour: [f32; 3],
            result: &mut String,
        ) -> u8;

        type VariantSeries;
        fn new_variant() -> Box<VariantSeries>;
        fn sum_of_terms(time: bool, terms: &[TermView], result: &mut VariantSeries) -> u8;
        fn parse_variant(
            text: &[u8],
            time: bool,
            as_series: bool,
            result: &mut VariantSeries,
        ) -> u8;
        fn from_series(a: &Packed, result: &mut VariantSeries) -> u8;
        fn from_parts(
            p: &VariantSeries,
            q: &VariantSeries,
            r: &Term,
            right: bool,
            result: &mut VariantSeries,
        ) -> u8;
        fn from_core(time: bool, core: &MatrixView, result: &mut VariantSeries) -> u8;

        fn summary(a: &VariantSeries, result: &mut SummaryData) -> u8;
        fn gain_of(a: &VariantSeries, result: &mut GainData) -> u8;
        fn longest_periods(a: &VariantSeries, time: bool, result: &mut GainData) -> u8;
        fn transient_star(a: &VariantSeries, time: i32, result: &mut VariantSeries) -> u8;
        fn form_of(a: &VariantSeries, time: bool, right: bool, result: &mut FormData) -> u8;
        fn terms_until(a: &VariantSeries, time: bool, last: i32, result: &mut VariantSeries) -> u8;
        fn response(a: &VariantSeries, time: bool, k: i32, result: &mut Packed) -> u8;
        fn core_of(
            a: &VariantSeries,
            time: bool,
            ratio: u32,
            greatest: bool,
            result: &mut MatrixResult,
        ) -> u8;
        fn text(
            a: &VariantSeries,
            style: StyleData,
            right: bool,
            as_series: bool,
            result: &mut String,
        ) -> u8;

        fn variant(
            code: OperationCode,
            a: &VariantSeries,
            b: &VariantSeries,
            result: &mut VariantSeries,
        ) -> u8;
        fn variant_equal(a: &VariantSeries, b: &VariantSeries, result: &mut bool) -> u8;
        fn variant_below(a: &VariantSeries, b: &VariantSeries, result: &mut bool) -> u8;
        fn variant_matrix(
            code: OperationCode,
            a: &VariantMatrixView,
            b: &VariantMatrixView,
            result: &mut VariantMatrixResult,
        ) -> u8;

        #[namespace = ""]
        #[cxx_name = "dioid_variant_matrix"]
        type VariantMatrixHandle;
        fn put_variant_matrix(a: &VariantMatrixView, result: &mut VariantMatrixHandle) -> u8;
        fn take_variant_matrix(a: &mut VariantMatrixHandle, result: &mut VariantMatrixResult)
        -> u8;
    }
}
