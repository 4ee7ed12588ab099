//! Averages, and ratios of times that may have been cut off.

use std::fmt;

use super::figures::figure;
use super::timing::Timing;

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// One time over another. A run that was cut off leaves only a bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ratio {
    Exactly(f64),
    Above(f64),
    Below(f64),
    Unknown,
}

impl Ratio {
    pub fn of(numerator: Timing, denominator: Timing) -> Ratio {
        match (numerator, denominator) {
            (Timing::Finished(above), Timing::Finished(below)) => Ratio::Exactly(above / below),
            (Timing::CutOff(limit), Timing::Finished(below)) => Ratio::Above(limit / below),
            (Timing::Finished(above), Timing::CutOff(limit)) => Ratio::Below(above / limit),
            _ => Ratio::Unknown,
        }
    }

    pub fn number(self) -> Option<f64> {
        match self {
            Ratio::Exactly(number) | Ratio::Above(number) | Ratio::Below(number) => Some(number),
            Ratio::Unknown => None,
        }
    }

    pub fn is_below_one(self) -> bool {
        matches!(self, Ratio::Exactly(number) | Ratio::Below(number) if number < 1.0)
    }

    /// The least and the greatest. Each is a bound if any term could lie beyond it, and unknown if
    /// a term is, or if bounds point both ways.
    pub fn extremes(ratios: &[Ratio]) -> [Ratio; 2] {
        let mut sorted = ratios.to_vec();
        sorted.sort_by(|a, b| a.number().unwrap_or(0.0).total_cmp(&b.number().unwrap_or(0.0)));
        let (Some(&least), Some(&greatest)) = (sorted.first(), sorted.last()) else {
            return [Ratio::Unknown; 2];
        };
        let any = |kind: fn(&Ratio) -> bool| ratios.iter().any(kind);
        let least = match (least, any(|ratio| matches!(ratio, Ratio::Below(_)))) {
            (Ratio::Exactly(number), true) => Ratio::Below(number),
            (Ratio::Above(_), true) => Ratio::Unknown,
            _ => least,
        };
        let greatest = match (greatest, any(|ratio| matches!(ratio, Ratio::Above(_)))) {
            (Ratio::Exactly(number), true) => Ratio::Above(number),
            (Ratio::Below(_), true) => Ratio::Unknown,
            _ => greatest,
        };
        if ratios.contains(&Ratio::Unknown) { [Ratio::Unknown; 2] } else { [least, greatest] }
    }

    /// A bound if any term is one; unknown if a term is, or if bounds point both ways.
    pub fn geometric_mean(ratios: impl IntoIterator<Item = Ratio>) -> Ratio {
        let ratios: Vec<Ratio> = ratios.into_iter().collect();
        let logs: Option<Vec<f64>> =
            ratios.iter().map(|ratio| ratio.number().map(f64::ln)).collect();
        let Some(logs) = logs.filter(|logs| !logs.is_empty()) else {
            return Ratio::Unknown;
        };
        let number = mean(&logs).exp();
        let above = ratios.iter().any(|ratio| matches!(ratio, Ratio::Above(_)));
        let below = ratios.iter().any(|ratio| matches!(ratio, Ratio::Below(_)));
        match (above, below) {
            (false, false) => Ratio::Exactly(number),
            (true, false) => Ratio::Above(number),
            (false, true) => Ratio::Below(number),
            (true, true) => Ratio::Unknown,
        }
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, output: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Ratio::Exactly(number) => write!(output, "{}×", figure(number)),
            Ratio::Above(number) => write!(output, "> {}×", figure(number)),
            Ratio::Below(number) => write!(output, "< {}×", figure(number)),
            Ratio::Unknown => write!(output, "–"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Ratio::{Above, Below, Exactly, Unknown};
    use super::*;

    #[test]
    fn a_run_that_was_cut_off_leaves_a_bound() {
        use Timing::{CutOff, Finished};
        assert_eq!(Ratio::of(Finished(6.0), Finished(2.0)), Exactly(3.0));
        assert_eq!(Ratio::of(CutOff(6.0), Finished(2.0)), Above(3.0));
        assert_eq!(Ratio::of(Finished(8.0), CutOff(16.0)), Below(0.5));
    }

    #[test]
    fn an_extreme_claims_no_more_than_its_terms() {
        assert_eq!(Ratio::extremes(&[Exactly(8.0), Exactly(2.0)]), [Exactly(2.0), Exactly(8.0)]);
        assert_eq!(Ratio::extremes(&[Exactly(8.0), Above(2.0)]), [Above(2.0), Above(8.0)]);
        assert_eq!(Ratio::extremes(&[Below(8.0), Exactly(2.0)]), [Below(2.0), Below(8.0)]);
        for unknowable in [&[Below(8.0), Above(2.0)][..], &[Exactly(2.0), Unknown], &[]] {
            assert_eq!(Ratio::extremes(unknowable), [Unknown; 2]);
        }
    }

    #[test]
    fn a_mean_claims_no_more_than_its_terms() {
        let mean = |ratios: &[Ratio]| Ratio::geometric_mean(ratios.to_vec()).to_string();
        assert_eq!(mean(&[Exactly(2.0), Exactly(8.0)]), "4.00×");
        assert_eq!(mean(&[Exactly(2.0), Above(8.0)]), "> 4.00×");
        assert_eq!(mean(&[Below(2.0), Exactly(8.0)]), "< 4.00×");
        for unknowable in [&[Below(2.0), Above(8.0)][..], &[Exactly(2.0), Unknown], &[]] {
            assert_eq!(mean(unknowable), "–");
        }
    }
}
