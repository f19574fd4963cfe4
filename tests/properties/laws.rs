//! The laws of a dioid, and those of residuation from the paper's Remark 2.

use dioid::{Counter, Series};
use proptest::prelude::*;

use crate::generate::{causal, pair, series};

proptest! {
    #![proptest_config(crate::config(2000))]

    #[test]
    fn the_hadamard_residual_is_the_greatest_subsolution((y, a) in pair(), x in series()) {
        let best = y.hadamard_res(&a)?;
        prop_assert!(a.hadamard_prod(&best)? <= y);
        prop_assert!(a.hadamard_prod(&x)?.hadamard_res(&a)? >= x);
        for x in [x.inf(&best)?, x.oplus(&best)?, x] {
            prop_assert_eq!(a.hadamard_prod(&x)? <= y, x <= best);
        }
    }

    #[test]
    fn the_hadamard_dual_residual_is_the_least_supersolution((y, a) in pair(), x in series()) {
        // Where `a` starts at −∞, the paper's domain holds only ε.
        if let Ok(best) = y.hadamard_dualres(&a) && a.value_at(i64::MIN)? != i64::MIN {
            prop_assert!(a.hadamard_prod(&best)? >= y);
            prop_assert!(a.hadamard_prod(&x)?.hadamard_dualres(&a)? <= x);
            for x in [x.inf(&best)?, x.oplus(&best)?, x] {
                prop_assert_eq!(a.hadamard_prod(&x)? >= y, x >= best);
            }
        }
    }

    #[test]
    fn the_residual_is_the_greatest_subsolution((y, a) in pair(), x in series()) {
        if let Ok(best) = y.residual(&a) {
            prop_assert!(a.otimes(&best)? <= y);
            for x in [x.inf(&best)?, x.oplus(&best)?, x] {
                prop_assert_eq!(a.otimes(&x)? <= y, x <= best);
            }
        }
    }

    #[test]
    fn operations_associate_and_distribute((a, b) in pair(), c in series()) {
        type Binary = fn(&Series, &Series) -> dioid::Result<Series>;
        let [sum, meet, product, hadamard]: [Binary; 4] = [Series::oplus, Series::inf, Series::otimes, Series::hadamard_prod];
        for f in [sum, meet, product, hadamard] {
            prop_assert_eq!(f(&f(&a, &b)?, &c)?, f(&a, &f(&b, &c)?)?);
        }
        for (f, over) in [(product, sum), (hadamard, sum), (hadamard, meet), (meet, sum)] {
            prop_assert_eq!(f(&over(&a, &b)?, &c)?, over(&f(&a, &c)?, &f(&b, &c)?)?);
        }
    }

    #[test]
    fn the_star_is_a_closure(a in causal(), b in causal()) {
        if let (Ok(a_star), Ok(b_star)) = (a.star(), b.star()) {
            prop_assert_eq!(&a_star.star()?, &a_star);
            prop_assert_eq!(&a_star.residual(&a_star)?, &a_star);
            prop_assert_eq!(&a.otimes(&a_star)?.oplus(&Series::e())?, &a_star);
            prop_assert_eq!(a.oplus(&b)?.star()?, a_star.otimes(&b_star)?);
        }
    }
}
