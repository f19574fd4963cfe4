//! What the parser makes of a text.

use std::borrow::Cow;

use super::mistake::Position;
use crate::base::corner::Corner;
use crate::graph::Fraction;
use crate::kernel::operation::Operation;
use crate::variant::Kind;

pub struct Expression<'a> {
    pub position: Position,
    pub form: Form<'a>,
}

pub enum Form<'a> {
    Term(Corner),
    /// A term whose δ exponent has decimals or a denominator.
    Timed(i64, Fraction),
    Number(Fraction),
    /// Such as `m3`.
    Operator(Letter, i64),
    /// Such as `m<1,0,2>`.
    Cyclic(Letter, Vec<i64>),
    /// Two or more operands of ⊕, ∧ or ⊗.
    Chain(Operation, Vec<Expression<'a>>),
    /// Operands, and the Hadamard operation or residual that stands after each but the last.
    Mixed(Vec<Expression<'a>>, Vec<Operation>),
    Star(Box<Expression<'a>>),
    Plus(Box<Expression<'a>>),
    Power(Box<Expression<'a>>, u64),
    /// The rows of its entries, or of its blocks.
    Matrix(Vec<Vec<Expression<'a>>>),
    Name(Cow<'a, str>),
    /// An entry of a matrix, or `eps(rows, columns)`.
    Indexed(Cow<'a, str>, usize, usize),
    /// Where some rows of a matrix start and end, and likewise some columns.
    Part(Cow<'a, str>, Box<[(usize, Option<usize>); 2]>),
    Call(Cow<'a, str>, Vec<Expression<'a>>),
    /// `MakePovEd` or `MakePovTg`: a variable, and where the three axes end.
    Picture(Kind, &'a str, [i32; 3]),
}

/// The letter of a variant operator.
#[derive(Clone, Copy)]
pub enum Letter {
    Mu,
    Beta,
    Nabla,
    Delta,
}

pub struct Statement<'a> {
    pub target: Option<Expression<'a>>,
    pub value: Expression<'a>,
}
