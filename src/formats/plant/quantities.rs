//! Quantities and lots: how many jobs an order is, and how many pieces some jobs are.

use crate::base::memory::push;
use crate::formats::value::number::DecimalMark;
use crate::formats::value::{Value, check_length};
use crate::{Error, Result};

/// A number of pieces, which `what` names.
pub fn pieces(value: &Value<'_>, what: &str, mark: DecimalMark<'_>) -> Result<i64> {
    let number = value.number(mark).map_err(|error| error.within(what))?;
    let whole = i64::try_from(number.numerator()).ok().filter(|_| number.denominator() == 1);
    whole.filter(|&whole| whole > 0).ok_or_else(|| {
        let flaw = match number.denominator() == 1 && number.numerator() > 0 {
            true => "is too large",
            false => "must be a whole number of pieces, at least 1",
        };
        value.refuse(format_args!("{what} {flaw}, and is {number:#}"))
    })
}

/// An order whose jobs alone do not tell its quantity.
pub struct Stated {
    /// The first schedule that has it.
    pub stage: usize,
    pub due: i64,
    pub id: Option<Box<str>>,
    pub quantity: i64,
}

/// Those of one subsystem.
pub struct Quantities {
    /// The pieces that one job makes.
    pub lot: i64,
    /// In any order of their stages.
    pub stated: Vec<Stated>,
    /// Whether any order has a quantity.
    pub is_used: bool,
}

impl Quantities {
    pub fn new(lot: i64) -> Self {
        Self { lot, stated: Vec::new(), is_used: false }
    }

    pub fn jobs_for(&self, quantity: i64) -> i64 {
        (quantity - 1) / self.lot + 1
    }

    /// The number of jobs of an order, which is added to the `total` of the problem.
    pub fn count(&self, quantity: Option<i64>, total: &mut usize) -> Result<usize> {
        let jobs = quantity.map_or(1, |quantity| self.jobs_for(quantity));
        let jobs = usize::try_from(jobs).unwrap_or(usize::MAX);
        *total = total.saturating_add(jobs);
        let advised = |error: Error| match quantity {
            Some(quantity) => error
                .within(format_args!("a quantity of {quantity} in lots of {}", self.lot))
                .advising("give its subsystem a larger `lot`: the pieces that one job makes"),
            None => error,
        };
        check_length(*total - 1, "jobs").map(|()| jobs).map_err(advised)
    }

    pub fn note(
        &mut self,
        stage: usize,
        due: i64,
        id: Option<&str>,
        quantity: Option<i64>,
    ) -> Result<()> {
        self.is_used |= quantity.is_some();
        let quantity = quantity.unwrap_or(self.lot);
        // An update may use the id of a cancelled order again, whose quantity then must not count.
        let is_evident = match id {
            Some(_) => self.lot == 1 || stage == 0 && quantity % self.lot == 0,
            None => quantity == self.lot,
        };
        if is_evident {
            return Ok(());
        }
        push(&mut self.stated, Stated { stage, due, id: id.map(Box::from), quantity })?;
        Ok(())
    }
}
