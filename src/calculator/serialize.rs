//! `serde`: a series is its printed text, which every later release reads back.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::corner::Corner;
use crate::kernel::operation::Operation;
use crate::variant::VariantSeries;
use crate::{Entry, MatrixOf, Monomial, Polynomial, Series, Throughput};

macro_rules! as_text {
    ($($kind:ty),*) => {$(
        /// As its printed text.
        impl Serialize for $kind {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $kind {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
            }
        }
    )*};
}

as_text!(Monomial, Polynomial, Series, VariantSeries);

#[derive(Serialize, Deserialize)]
struct Listed<T> {
    rows: usize,
    columns: usize,
    entries: Vec<(usize, usize, T)>,
}

/// As `rows`, `columns`, and the `entries` that are not ε, each a row, a column and a text.
impl<T: Entry + Serialize> Serialize for MatrixOf<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (rows, columns) = self.shape();
        Listed { rows, columns, entries: self.entries().collect() }.serialize(serializer)
    }
}

/// Two entries in one place are added, like two places between the same transitions.
impl<'de, T: Entry + Deserialize<'de>> Deserialize<'de> for MatrixOf<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Listed { rows, columns, entries } = Listed::<T>::deserialize(deserializer)?;
        let read = || {
            let mut matrix = Self::epsilon(rows, columns)?;
            for (row, column, entry) in entries {
                let sum = matrix.get(row, column)?.operate(Operation::Sum, &entry)?;
                matrix.set(row, column, sum)?;
            }
            Ok::<_, crate::Error>(matrix)
        };
        read().map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
struct Fraction {
    events: i64,
    time: i64,
}

/// As `events` and `time`.
impl Serialize for Throughput {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Fraction { events: self.events(), time: self.time() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Throughput {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Fraction { events, time } = Fraction::deserialize(deserializer)?;
        if events.min(time) < 0 || events.max(time) == 0 {
            return Err(D::Error::custom("events and time must not be negative, nor both 0"));
        }
        Ok(Self::of(Corner::new(events, time)))
    }
}
