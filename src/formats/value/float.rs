//! What a floating-point number stands for.
//!
//! 4/60 is stored as 0.06666666666666667. Taken at its word, that would make the tick of a whole model 10⁻¹⁷.
//! The best fractions for a number are the convergents p/q of its continued fraction, and they miss it by about
//! 1/q². One that misses by a millionth of that is so close only once in some 100,000 numbers, unless it is meant.

use crate::graph::Fraction;

/// The digits that a spreadsheet shows, and the most that a float prints with.
const SHOWN_DIGITS: u32 = 15;
const MOST_DIGITS: u32 = 17;
/// A shorter decimal is what someone has typed.
const LEAST_DIGITS: u32 = 13;

fn digits_of(value: Fraction) -> Option<u32> {
    let mut digits = value.ticks(10i128.pow(value.decimals()?)).ok()?.unsigned_abs();
    while digits % 10 == 0 && digits > 0 {
        digits /= 10;
    }
    Some(digits.checked_ilog10()? + 1)
}

/// Whether it is a decimal of so many digits that a computation has probably made it.
pub fn looks_computed(value: Fraction) -> bool {
    value.denominator() > 1
        && digits_of(value).is_some_and(|digits| (LEAST_DIGITS..=MOST_DIGITS).contains(&digits))
}

/// The first convergent that is within this share of the value, if its miss times q² is below `chance`.
fn simple_fraction(value: Fraction, noise: f64, chance: f64) -> Option<Fraction> {
    let (mut above, mut below) = (value.numerator().abs(), value.denominator());
    let (mut last, mut before) = ((1, 0), (0, 1));
    while below > 0 {
        let whole = above / below;
        (above, below) = (below, above % below);
        (last, before) = ((whole * last.0 + before.0, whole * last.1 + before.1), last);
        // The remainder of Euclid's algorithm is the miss, times both denominators.
        let (miss, q) = (below as f64 / value.denominator() as f64 / last.1 as f64, last.1 as f64);
        if miss <= noise * value.to_f64().abs() {
            let is_meant = below > 0 && miss * q * q < chance;
            return is_meant
                .then(|| Fraction::reduced(value.numerator().signum() * last.0, last.1));
        }
    }
    None
}

fn rounded(value: Fraction, digits: u32) -> Option<Fraction> {
    format!("{:.*e}", digits as usize - 1, value.to_f64()).parse().ok()
}

/// What a 32-bit float stood for, before it was printed with the digits of a long one.
fn narrow(value: Fraction, noise: f64) -> Option<Fraction> {
    let float = value.to_f64() as f32;
    let is_short_float = (f64::from(float) / value.to_f64() - 1.0).abs() <= noise;
    // A fraction such as 1/2048 is a float by itself.
    let is_binary = value.denominator() <= 1 << 12 || float.to_bits().trailing_zeros() >= 12;
    of_short(float).filter(|&short| is_short_float && (!is_binary || short.parts() <= 100))
}

/// What a 32-bit float stands for.
pub fn of_short(float: f32) -> Option<Fraction> {
    let decimal: Fraction = format!("{float:e}").parse().ok()?;
    if digits_of(decimal) <= Some(f32::DIGITS) {
        return Some(decimal);
    }
    let exact = format!("{:e}", f64::from(float)).parse().ok();
    Some(
        exact
            .and_then(|exact| simple_fraction(exact, f32::EPSILON.into(), 1e-2))
            .unwrap_or(decimal),
    )
}

/// Whether it is the last few bits of two floats that should have been equal, as 0.1 + 0.2 − 0.3 is.
fn is_residue(value: Fraction, noise: f64) -> bool {
    let short = value.to_f64() as f32;
    short.abs() < 1e-10
        && short.to_bits().trailing_zeros() >= 16
        && (f64::from(short) / value.to_f64() - 1.0).abs() <= noise
}

/// The number that this one stands for, if it may differ from it by this share.
fn within(value: Fraction, noise: f64) -> Option<Fraction> {
    let slight = noise.min(1e-14);
    let is_near = |short: &Fraction| (short.to_f64() / value.to_f64() - 1.0).abs() <= slight;
    is_residue(value, slight)
        .then_some(Fraction::ZERO)
        .or_else(|| narrow(value, slight))
        .or_else(|| simple_fraction(value, slight, 1e-4))
        .or_else(|| rounded(value, LEAST_DIGITS - 2).filter(is_near))
        .or_else(|| simple_fraction(value, noise, 1e-6))
}

/// For the result of a formula or a program. A difference of two dates can be wrong from its tenth digit on.
#[inline]
pub fn computed(value: Fraction) -> Fraction {
    if !looks_computed(value) {
        return value;
    }
    let noise = if digits_of(value) >= Some(SHOWN_DIGITS) { 1e-9 } else { 5e-15 };
    within(value, noise).unwrap_or(value)
}

/// For a number that someone may have typed with care. Only the last bits of a float are forgiven.
pub fn typed(value: Fraction) -> Fraction {
    looks_computed(value).then(|| within(value, 2.0 * f64::EPSILON)).flatten().unwrap_or(value)
}

/// For the cell of a workbook, which has no more digits than it can show.
#[cfg(feature = "cli")]
pub fn in_cell(float: f64) -> Option<Fraction> {
    let value = computed(format!("{float:e}").parse().ok()?);
    if looks_computed(value) { rounded(value, SHOWN_DIGITS) } else { Some(value) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(float: f64) -> Fraction {
        format!("{float:e}").parse().unwrap()
    }

    #[test]
    fn a_quotient_comes_back_from_its_float() {
        let mut draw = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let (p, q) = (draw.i64(-100_000..100_000), draw.i64(1..4000));
            let (exact, float) = (Fraction::new(p, q).unwrap(), p as f64 / q as f64);
            assert_eq!((computed(printed(float)), typed(printed(float))), (exact, exact));
            let shown = rounded(printed(float), SHOWN_DIGITS).unwrap();
            assert!(computed(shown) == exact || !looks_computed(shown), "{exact}");
        }
    }

    #[test]
    fn a_sum_of_decimals_and_a_short_float_come_back() {
        let mut draw = fastrand::Rng::with_seed(2);
        for _ in 0..20_000 {
            let (a, b) = (draw.i64(0..100_000), draw.i64(-100_000..100_000));
            let sum = printed(a as f64 / 100.0 + b as f64 / 100.0);
            assert_eq!(computed(sum), Fraction::new(a + b, 100).unwrap(), "{sum:#}");
            let short = printed((a as f32 / 100.0).into());
            assert!(computed(short) == Fraction::new(a, 100).unwrap() || !looks_computed(short));
        }
        assert_eq!(computed(printed((1f32 / 3.0).into())), Fraction::new(1, 3).unwrap());
    }

    #[test]
    fn any_other_number_stays() {
        let mut draw = fastrand::Rng::with_seed(3);
        let floats = (0..20_000).map(|_| printed(1000.0 * draw.f64()));
        assert!(floats.filter(|&value| computed(value).decimals().is_none()).count() < 40);
        for text in ["1.000000000000001", "0.333333333", "0.333333333333333333333"] {
            assert_eq!(typed(text.parse().unwrap()), text.parse().unwrap());
        }
    }
}
