//! Reading a series: text, lookups, corners and hashing.

use std::hash::{BuildHasher, RandomState};

use dioid::{Counter, Monomial, Polynomial, Series};
use proptest::prelude::*;

use crate::generate::{monomial, polynomial, series};
use crate::naive::{Raw, narrow, wide};

fn anywhere() -> impl Strategy<Value = i64> {
    prop_oneof![4 => -30..200i64, 1 => i64::MIN + 1..i64::MAX, 1 => i64::MAX - 50..i64::MAX]
}

proptest! {
    #![proptest_config(crate::config(2000))]

    #[test]
    fn printed_text_parses_back(s in series(), p in polynomial(), m in monomial()) {
        prop_assert_eq!(&s.to_string().parse::<Series>()?, &s);
        prop_assert_eq!(&format!("{s:#}").parse::<Series>()?, &s);
        prop_assert_eq!(p.to_string().parse::<Polynomial>()?, p);
        prop_assert_eq!(m.to_string().parse::<Monomial>()?, m);
    }

    #[test]
    fn any_text_is_read_or_refused(text in "([gd]-?[0-9]{1,2}|[gd][+-]inf|eps|[T e+.()\\[*é\n]|\\]\\*){0,12}") {
        match text.parse::<Series>() {
            Ok(series) => prop_assert_eq!(series.to_string().parse::<Series>()?, series),
            Err(error) => prop_assert!(error.to_string().starts_with("parse: line") || error.to_string().starts_with("star:")),
        }
    }

    #[test]
    fn value_at_follows_the_terms(s in series(), time in anywhere()) {
        prop_assert_eq!(s.value_at(time).ok(), narrow(Raw::of(&s).value(time.into())));
    }

    #[test]
    fn date_of_is_the_last_time_at_or_below_the_event(s in series(), event in anywhere()) {
        let raw = Raw::of(&s);
        let at_most = |time: i128| raw.value(time) <= i128::from(event);
        match s.date_of(event) {
            Ok(i64::MIN) => prop_assert!(!at_most(-1000)),
            Ok(i64::MAX) => prop_assert!(at_most(1 << 100)),
            Ok(date) => prop_assert!(at_most(date.into()) && !at_most(wide(date) + 1)),
            Err(_) => prop_assert!(at_most(i64::MAX.into())),
        }
    }

    #[test]
    fn corners_unroll_the_pattern(s in series()) {
        let corners = s.corners().take(100).map(|m| m.map(|m| (wide(m.gamma()), wide(m.delta())))).collect::<Result<Vec<_>, _>>()?;
        prop_assert_eq!(corners, Raw::of(&s).terms().take(100).collect::<Vec<_>>());
    }

    #[test]
    fn another_form_is_equal_and_hashes_alike(s in series(), unrolled in 0..9usize, laps in 1..7i128) {
        let raw = Raw::of(&s);
        let start = raw.p.len() + unrolled;
        let q = raw.terms().skip(start).take(raw.q.len() * laps as usize).collect();
        let other = Raw { p: raw.terms().take(start).collect(), q, r: (raw.r.0 * laps, raw.r.1 * laps) }.build();
        let hasher = RandomState::new();
        prop_assert_eq!(hasher.hash_one(&other), hasher.hash_one(&s));
        prop_assert_eq!(other, s);
    }
}
