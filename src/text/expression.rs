//! What the parser makes of a text.

use super::mistake::Position;
use crate::base::corner::Corner;
use crate::kernel::operation::Operation;
use crate::variant::Kind;

pub struct Expression<'a> {
    pub position: Position,
    pub form: Form<'a>,
}

pub enum Form<'a> {
    Term(Corner),
    /// Such as `m3`.
    Operator(Letter, i64),
    /// Such as `m<1,0,2>`.
    Cyclic(Letter, Vec<i64>),
    /// Two or more operands of ⊕, ∧ or ⊗.
    Chain(Operation, Vec<Expression<'a>>),
    /// Operands, and the Hadamard operation or residual that stands after each but the last.
    Mixed(Vec<Expression<'a>>, Vec<Operation>),
    Star(Box<Expression<'a>>),
    Power(Box<Expression<'a>>, u64),
    /// The number of columns, and the entries row by row.
    Matrix(usize, Vec<Expression<'a>>),
    Name(&'a str),
    /// An entry of a matrix, or `eps(rows, columns)`.
    Indexed(&'a str, usize, usize),
    Call(&'a str, Vec<Expression<'a>>),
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
