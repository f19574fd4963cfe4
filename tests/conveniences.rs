//! What a Rust program expects of a value: formats, indices, an order and `serde`.

use std::cmp::Ordering;

use dioid::variant::{Kind, Side, VariantSeries};
use dioid::{Counter, Matrix, Monomial, Series};

fn variant(text: &str) -> VariantSeries {
    text.parse().unwrap()
}

#[test]
fn a_width_pads_and_a_precision_cuts_nothing() {
    let series: Series = "[g2.d3]*".parse().unwrap();
    assert_eq!(
        format!("{:8}|{0:>8}|{0:*^8}|{0:.2}", Monomial::E),
        "g0.d0   |   g0.d0|*g0.d0**|g0.d0"
    );
    assert_eq!(format!("{series:>17}|{series:>#18}|"), " (g0.d0).[g2.d3]*| (g0.d0).[g2.d3]* |");
    assert_eq!(format!("{:>5}", series.throughput()), "  2/3");
    assert_eq!(format!("{:>8}|{:>6}", variant("m2"), variant("e")), " (m2.d0)| g0.d0");
    assert_eq!(format!("{:8}|", variant("m2").form(Kind::Event, Side::Left).unwrap()), "(m2.d0) |");
    assert_eq!(format!("{:>6}", Matrix::identity(2).unwrap()), "[0,0]= g0.d0\n[1,1]= g0.d0");
}

#[test]
fn matrices_are_ordered_entry_by_entry() {
    let row = |a, b| Matrix::from_rows([[Monomial::new(0, a), Monomial::new(0, b)]]).unwrap();
    assert!(row(1, 2) < row(1, 3) && row(1, 3) > Matrix::epsilon(1, 2).unwrap());
    assert_eq!(row(1, 2).compare(&row(2, 1)), Ok(None));
    assert_eq!(row(1, 2).compare(&Matrix::epsilon(2, 1).unwrap()), Ok(None));
}

#[test]
#[should_panic(expected = "no entry (0, 2) in a 2x2 matrix")]
fn an_index_outside_the_matrix_says_so() {
    let _ = Matrix::identity(2).unwrap()[(0, 2)];
}

#[test]
fn variant_series_with_a_huge_common_period_are_compared() {
    // Somewhere one batch has just been filled, while the other lacks one part.
    for (shift, order) in
        [(9000, Some(Ordering::Greater)), (4002, Some(Ordering::Greater)), (4001, None)]
    {
        assert_eq!(variant("N4001").partial_cmp(&variant(&format!("g{shift}.N4003"))), order);
    }
    assert!(variant("d4000.D4003") > variant("D4001"));
    assert_eq!(variant("d3999.D4003").compare(&variant("D4001")), Ok(None));
}

#[cfg(feature = "serde")]
#[test]
fn values_survive_serde() {
    use dioid::control::{Problem, Subsystem};
    use dioid::{MatrixOf, Throughput};
    use serde_json::{from_str, to_string};

    let text = r#"{"rows":1,"columns":2,"entries":[[0,1,"(m2.d3)"]]}"#;
    let matrix: MatrixOf<VariantSeries> = from_str(text).unwrap();
    assert_eq!((&matrix[(0, 1)], &*to_string(&matrix).unwrap()), (&variant("m2.d3"), text));
    let mut problem = Problem::new("g1.d1".parse().unwrap());
    problem.subsystems.push(Subsystem::new("a", "d4.[g1.d2]*".parse().unwrap(), Series::top()));
    assert_eq!(from_str::<Problem>(&to_string(&problem).unwrap()).unwrap(), problem);
    assert_eq!(
        from_str::<Monomial>(&to_string(&Monomial::EPSILON).unwrap()).unwrap(),
        Monomial::EPSILON
    );
    assert_eq!(from_str::<Throughput>(r#"{"events":4,"time":6}"#).unwrap().to_string(), "2/3");

    assert!(from_str::<Throughput>(r#"{"events":0,"time":0}"#).is_err());
    assert!(from_str::<Matrix>(r#"{"rows":1,"columns":1,"entries":[[0,1,"e"]]}"#).is_err());
    assert!(from_str::<Series>(r#""g1.d-""#).unwrap_err().to_string().contains("column 6"));
}

#[test]
fn a_conversion_names_only_the_type_in_its_field() {
    let error = "m2.D4".parse::<dioid::variant::VariantSeries>().unwrap_err();
    assert!(matches!(error, dioid::Error::Conversion { expected: "series in E[[d]]", .. }));
    assert!(error.to_string().ends_with("in E[[d]]; weights and periodic times do not mix"));
}
