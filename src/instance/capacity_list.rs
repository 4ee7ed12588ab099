//! A file's capacities until their scale is known.

use std::vec::Vec;

use petgraph::graph::EdgeIndex;

use crate::text::capacity::{Form, WrittenCapacity};

/// The low byte of a word that points into `unusual`.
const ELSEWHERE: u8 = u8::MAX;

/// Capacities as written, by edge index.
#[derive(Default)]
pub(crate) struct CapacityList {
    /// The low byte is the decimal places and the rest the units. That is a quarter of a
    /// `WrittenCapacity`, and fresh memory is much of what reading costs.
    words: Vec<u64>,
    /// Those that fit no word.
    unusual: Vec<WrittenCapacity>,
    pub(super) most_places: u16,
    /// The first line with `most_places`.
    pub(super) finest_line: u64,
}

impl CapacityList {
    #[inline]
    pub(crate) fn push(&mut self, capacity: WrittenCapacity, line: u64) {
        if capacity.form.places() > self.most_places || self.words.is_empty() {
            (self.most_places, self.finest_line) = (capacity.form.places(), line);
        }
        let (high, low) = match capacity.form {
            Form::Exact { places } if places < ELSEWHERE.into() && capacity.units >> 56 == 0 => {
                (capacity.units as u64, places as u8)
            }
            _ => {
                self.unusual.push(capacity);
                (self.unusual.len() as u64 - 1, ELSEWHERE)
            }
        };
        self.words.push(high << 8 | u64::from(low));
    }

    #[cfg(feature = "cli")]
    #[inline]
    pub(crate) fn try_reserve(
        &mut self,
        count: usize,
    ) -> Result<(), std::collections::TryReserveError> {
        self.words.try_reserve(count)?;
        self.unusual.try_reserve(count)
    }

    #[inline]
    pub(super) fn get(&self, edge: EdgeIndex) -> WrittenCapacity {
        let word = self.words[edge.index()];
        match word as u8 {
            ELSEWHERE => self.unusual[(word >> 8) as usize],
            places => WrittenCapacity {
                units: (word >> 8).into(),
                form: Form::Exact { places: places.into() },
            },
        }
    }
}
