//! Variant polynomials of a few terms, worked on as lists of tables.
//!
//! A list is a polynomial's form: the exponents increase, and each operator is the sum of its own
//! term and of all terms whose exponents are greater in the dioid. These functions decline, with
//! `false`, whatever is infinite or fails. The series then give the answer or the error.

use super::ffi::{TermData, TermView};
use super::ints::kind_of;
use crate::ffi::bridge::operation_code::OperationCode;
use crate::ffi::status::{Attempt, attempted, set};
use crate::kernel::operation::Operation;
use crate::variant::Kind;

/// The form of a sum of terms in any order.
fn sum(kind: Kind, mut terms: Vec<TermView>) -> Attempt<Vec<TermData>> {
    terms.sort_unstable_by(|a, b| b.compare_exponents(kind, *a));
    let mut form: Vec<TermData> = Vec::with_capacity(terms.len());
    for term in terms {
        let so_far = form.last().map(TermData::view);
        if so_far.is_some_and(|so_far| term.operator_precedes(kind, so_far)) {
            continue;
        }
        let grown = term.apply(Operation::Sum, kind, so_far.unwrap_or(term))?;
        form.pop_if(|last| last.exponent == grown.exponent);
        form.push(grown);
    }
    if kind == Kind::Event {
        form.reverse();
    }
    Ok(form)
}

fn views(terms: &[TermData]) -> Vec<TermView<'_>> {
    terms.iter().map(TermData::view).collect()
}

/// The sum, over all pairs, of an operation that distributes over ⊕.
fn pairwise(
    operation: Operation,
    kind: Kind,
    a: &[TermView],
    b: &[TermView],
) -> Attempt<Vec<TermData>> {
    let pairs = a.iter().flat_map(|a| b.iter().map(|b| a.apply(operation, kind, *b)));
    let results = pairs.collect::<Attempt<Vec<_>>>()?;
    if results.len() == 1 { Ok(results) } else { sum(kind, views(&results)) }
}

/// The residual by a sum is the meet of the residuals by its terms. That by one term goes term by
/// term, since each operator of a form is the whole coefficient of its exponent.
fn residual(
    operation: Operation,
    kind: Kind,
    y: &[TermView],
    a: &[TermView],
) -> Attempt<Vec<TermData>> {
    let mut meet = pairwise(operation, kind, y, &a[..1])?;
    for divisor in &a[1..] {
        let quotient = pairwise(operation, kind, y, &[*divisor])?;
        meet = pairwise(Operation::Meet, kind, &views(&meet), &views(&quotient))?;
    }
    Ok(meet)
}

fn are_finite(a: &[TermView], b: &[TermView]) -> bool {
    a.iter().chain(b).all(|term| term.is_finite())
}

/// The terms of a sum may come in any order. Other operands are forms, and not ε.
pub fn terms(
    code: OperationCode,
    time: bool,
    a: &[TermView],
    b: &[TermView],
    result: &mut Vec<TermData>,
) -> bool {
    let kind = kind_of(time);
    attempted(result, || match code.operation().ok()? {
        _ if !are_finite(a, b) => None,
        Operation::Sum => sum(kind, [a, b].concat()).ok(),
        operation @ (Operation::LeftResidual | Operation::RightResidual) => {
            residual(operation, kind, a, b).ok()
        }
        operation => pairwise(operation, kind, a, b).ok(),
    })
}

/// Whether one form is below another: each term is below the other's coefficient of its exponent.
pub fn terms_below(time: bool, a: &[TermView], b: &[TermView], result: &mut bool) -> bool {
    let kind = kind_of(time);
    let coefficient = |exponent: i32| match kind {
        Kind::Event => b.get(b.partition_point(|term| term.exponent < exponent)),
        Kind::Time => b[..b.partition_point(|term| term.exponent <= exponent)].last(),
    };
    let is_covered = |term: &TermView| {
        coefficient(term.exponent).is_some_and(|cover| term.operator_precedes(kind, *cover))
    };
    attempted(result, || are_finite(a, b).then(|| a.iter().all(is_covered)))
}

/// Whether a form is plainly its own causal part: no term has a negative exponent, starts a counter
/// below 0, or brings a date forward.
pub fn are_causal(time: bool, terms: &[TermView], result: &mut bool) -> u8 {
    let is_causal = |term: &TermView| {
        let mut arguments = term.values.iter().zip(0..);
        term.exponent >= 0
            && if time { arguments.all(|(&date, k)| date >= k) } else { term.values[0] >= 0 }
    };
    set(result, || Ok(terms.iter().all(is_causal)))
}
