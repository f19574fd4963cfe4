//! The fractions and the lists that C passes and gets.

use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

use crate::base::memory::gathered;
use crate::ffi::c::arguments::{given, parsed, printed, store};
use crate::ffi::status::{Attempt, Failure, Status};
use crate::graph::Fraction;

/// An exact time or rate. A result is in lowest terms, and has the denominator 0 where there is
/// none, such as the cycle time of a graph with no circuit.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Ratio {
    /// It has the sign.
    pub numerator: i64,
    /// 1 for a whole number.
    pub denominator: i64,
}

impl Ratio {
    pub fn of_optional(fraction: Option<Fraction>) -> Attempt<Self> {
        fraction.map_or(Ok(Self { numerator: 0, denominator: 0 }), Self::try_from)
    }

    pub fn all(fractions: &[Fraction]) -> Attempt<Vec<Self>> {
        gathered(fractions.iter().map(|&fraction| fraction.try_into()))
    }

    pub fn exact(&self) -> Attempt<Fraction> {
        Ok(Fraction::new(self.numerator, self.denominator)?)
    }

    /// The denominator 0 stands for none.
    pub fn optional(&self) -> Attempt<Option<Fraction>> {
        (self.denominator != 0).then(|| self.exact()).transpose()
    }
}

impl TryFrom<Fraction> for Ratio {
    type Error = Failure;

    fn try_from(fraction: Fraction) -> Attempt<Self> {
        match (fraction.numerator().try_into(), fraction.denominator().try_into()) {
            (Ok(numerator), Ok(denominator)) => Ok(Self { numerator, denominator }),
            _ => Err(Failure::Other(
                Status::Overflow,
                format!(
                    "overflow: {fraction} does not fit in a fraction of 64 bits; round the times to \
                     fewer decimals, or count in larger units"
                ),
            )),
        }
    }
}

/// Reads "3", "-2.5", "1e-3" or "143/3".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dioid_fraction_parse(
    text: *const c_char,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    // SAFETY: the header's rule on pointers.
    store(result, || unsafe { parsed::<Fraction>(text) }?.try_into())
}

/// Creates a string for `dioid_string_free`: "143/3", "2", or "none" for the denominator 0.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_fraction_print(
    a: Ratio,
    result: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    store(result, || if a.denominator == 0 { printed(&"none") } else { printed(&a.exact()?) })
}

/// a + b.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_fraction_add(
    a: Ratio,
    b: Ratio,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || (a.exact()? + b.exact()?)?.try_into())
}

/// a - b.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_fraction_subtract(
    a: Ratio,
    b: Ratio,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || (a.exact()? - b.exact()?)?.try_into())
}

/// a * b.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_fraction_multiply(
    a: Ratio,
    b: Ratio,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || (a.exact()? * b.exact()?)?.try_into())
}

/// a / b, or DIOID_MODEL if b is 0.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_fraction_divide(
    a: Ratio,
    b: Ratio,
    result: Option<&mut MaybeUninit<Ratio>>,
) -> Status {
    store(result, || (a.exact()? / b.exact()?)?.try_into())
}

/// Negative if a < b, 0 if they are equal, and positive otherwise. The denominator 0 comes after every number.
#[unsafe(no_mangle)]
pub extern "C" fn dioid_fraction_compare(a: Ratio, b: Ratio) -> c_int {
    let rank = |own: Ratio| (own.denominator == 0, own.exact().ok());
    rank(a).cmp(&rank(b)) as c_int
}

/// Numbers of transitions or of places. They point into an object, and last as long as it does.
#[repr(C)]
pub struct Indices {
    /// The first of them.
    pub items: *const usize,
    /// How many there are.
    pub count: usize,
}

impl From<&Vec<usize>> for Indices {
    fn from(items: &Vec<usize>) -> Self {
        Self { items: items.as_ptr(), count: items.len() }
    }
}

/// Writes what `compute` gives to the caller's array, and tells how many items that is.
///
/// # Safety
///
/// `array` is NULL or has that room.
pub unsafe fn fill<T: Copy>(
    (array, room): (*mut T, usize),
    name: &'static str,
    compute: impl FnOnce() -> Attempt<Vec<T>>,
) -> Attempt<usize> {
    given((room == 0 || !array.is_null()).then_some(()), name)?;
    let items = compute()?;
    if items.len() > room {
        let message = format!("`{name}` has room for {room} items, and needs {}", items.len());
        return Err(Failure::Other(Status::InvalidArgument, message));
    }
    if !items.is_empty() {
        // SAFETY: not NULL, large enough, and the items are our own.
        unsafe { array.copy_from_nonoverlapping(items.as_ptr(), items.len()) };
    }
    Ok(items.len())
}
