//! Chooses the separator under which the first rows make a table.

use std::vec::Vec;

use super::error::{Cause, Error};
use super::layout::Layout;
use super::options::{Options, Separator};
use super::sample::Sample;

/// `head` is the start of the text; `is_whole` if it is all of it.
pub(super) fn detect(head: &[u8], is_whole: bool, options: &Options) -> Result<Layout, Error> {
    let [comma, semicolon, tab, spaced] =
        Separator::ALL.map(|separator| Sample::new(head, is_whole, separator, options));
    if let Some(line) = spaced.dimacs_problem_line() {
        return Err(Cause::DimacsFile.at(line));
    }
    let is_allowed =
        |sample: &Sample| options.separator.is_none_or(|given| given == sample.separator);
    let delimited: Vec<_> = [comma, semicolon, tab].into_iter().filter(is_allowed).collect();
    let spaced = Some(spaced).filter(is_allowed);

    // Spaces come last, as names and titles hold them. Otherwise the better evidence wins, under
    // whichever separator.
    for samples in [&delimited, spaced.as_slice()] {
        for attempt in [Sample::as_own_output, Sample::by_header, Sample::by_position] {
            let mut found = samples.iter().filter_map(attempt);
            match (found.next(), found.next()) {
                (Some(layout), None) => return layout,
                (Some(first), Some(second)) => {
                    let line = first?.first_line.max(second?.first_line);
                    return Err(Cause::UnclearSeparator.at(line));
                }
                (None, _) => {}
            }
        }
    }
    let likeliest = delimited.into_iter().rev().max_by_key(Sample::separated_cells);
    let likeliest = match (likeliest, spaced) {
        (Some(sample), Some(spaced)) if 2 * sample.separated_rows() < spaced.separated_rows() => {
            Some(spaced)
        }
        (sample, spaced) => sample.or(spaced),
    };
    likeliest.map_or(Err(Cause::NoRows.at(1)), Sample::explain)
}
