//! Times calls on one case at rising sizes, and judges the times.

use std::collections::HashMap;
use std::fmt;

use crate::calls::Call;
use crate::catalogue::Posing;
use crate::input::Input;

/// Each size has this many times the edges of the one before.
pub const STEP: u32 = 8;
/// A call is steep if a step multiplies its time by more than this...
const STEEP_GROWTH: f64 = 20.0;
/// ...and it then takes more seconds than this for an edge.
const STEEP_COST: f64 = 1e-6;
/// A call is behind if it takes more than this many times as long as `ord_max_flow`.
const BEHIND: f64 = 3.0;
/// A suspect is timed up to this many more times, and the shortest time counts.
const RETIMINGS: usize = 3;

#[derive(Clone, Copy)]
struct Timing {
    seconds: f64,
    edges: usize,
    /// The edges, and the length of a long answer.
    items: usize,
}

impl Timing {
    fn cost(self) -> f64 {
        self.seconds / self.items as f64
    }
}

/// What is known of one call at the largest size that it was given.
pub struct Verdict {
    timing: Timing,
    /// By how much the last step multiplied its time, for exactly `STEP` times the items.
    growth: f64,
    /// Its time over that of `ord_max_flow`, if it has to keep up.
    lag: Option<f64>,
    /// Whether the full size was left out, because it would have taken too long.
    pub stopped_early: bool,
}

impl Verdict {
    pub const HEADING: &str = "   edges        ms  us/edge  growth  over ord";

    pub fn is_steep(&self) -> bool {
        self.growth > STEEP_GROWTH && self.timing.cost() > STEEP_COST
    }

    pub fn is_behind(&self) -> bool {
        self.lag.is_some_and(|lag| lag > BEHIND)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Timing { seconds, edges, .. } = self.timing;
        let lag = self.lag.map_or("-".to_string(), |lag| format!("{lag:.1}"));
        write!(f, "{edges:8} {:9.2} {:8.2}", 1e3 * seconds, 1e6 * self.timing.cost())?;
        write!(f, " {:7.1} {lag:>9}", self.growth)?;
        let notes = [
            (self.is_steep(), "steep"),
            (self.is_behind(), "behind"),
            (self.stopped_early, "stopped early"),
        ];
        for (applies, note) in notes {
            if applies {
                write!(f, "  {note}")?;
            }
        }
        Ok(())
    }
}

pub struct Trial {
    /// The case at three sizes. The smallest only serves to foresee the time of the largest.
    inputs: [Input; 3],
    is_acyclic: bool,
    /// The largest size is left out if it is expected to take more seconds than this.
    patience: f64,
    /// The shortest so far, by the call's name and the input's place.
    timings: HashMap<(String, usize), Timing>,
    /// The first value found for each network, and the call that found it.
    values: HashMap<(Posing, usize), (i64, String)>,
    /// Calls that found another value than the first.
    pub disagreements: Vec<String>,
}

impl Trial {
    pub fn new(inputs: [Input; 3], is_acyclic: bool, patience: f64) -> Self {
        Self {
            inputs,
            is_acyclic,
            patience,
            timings: HashMap::new(),
            values: HashMap::new(),
            disagreements: Vec::new(),
        }
    }

    pub fn judge(&mut self, call: &Call) -> Verdict {
        let small = self.timing(call, 0).seconds;
        let medium = self.timing(call, 1).seconds;
        let expected = medium * (medium / small).clamp(STEP.into(), (STEP * STEP).into());
        let size = if expected > self.patience { 1 } else { 2 };

        let mut verdict = self.verdict(call, size);
        let mut spent = 0.0;
        for _ in 0..RETIMINGS {
            // Noise does not explain a time that is long, and has been seen twice.
            if !(verdict.is_steep() || verdict.is_behind()) || spent > self.patience / 8.0 {
                break;
            }
            spent += self.time(call, size).seconds;
            verdict = self.verdict(call, size);
        }
        verdict
    }

    fn verdict(&mut self, call: &Call, size: usize) -> Verdict {
        let timing = self.timing(call, size);
        let growth = f64::from(STEP) * timing.cost() / self.timing(call, size - 1).cost();
        let mut lag = None;
        if call.is_raced && (self.is_acyclic || call.posing == Posing::Matching) {
            lag = Some(timing.seconds / self.rival_seconds(call, size));
        }
        Verdict { timing, growth, lag, stopped_early: size + 1 < self.inputs.len() }
    }

    /// Infinite if `ord_max_flow` is itself too slow to be given this size.
    fn rival_seconds(&mut self, call: &Call, size: usize) -> f64 {
        let rival = call.rival();
        if self.timing(&rival, size - 1).seconds * f64::from(STEP * STEP) > 4.0 * self.patience {
            return f64::INFINITY;
        }
        self.timing(&rival, size).seconds
    }

    fn timing(&mut self, call: &Call, size: usize) -> Timing {
        match self.timings.get(&(call.name(), size)) {
            Some(&timing) => timing,
            None => self.time(call, size),
        }
    }

    /// Runs the call, checks its value, and returns its shortest timing so far.
    fn time(&mut self, call: &Call, size: usize) -> Timing {
        let sample = call.run(&self.inputs[size]);
        let edges = self.inputs[size].case.edges.len();
        if let Some(value) = sample.value {
            self.check(call, size, value);
        }
        let timing = Timing { seconds: sample.seconds, edges, items: edges + sample.output };
        let shortest = self.timings.entry((call.name(), size)).or_insert(timing);
        shortest.seconds = shortest.seconds.min(timing.seconds);
        *shortest
    }

    fn check(&mut self, call: &Call, size: usize, value: i64) {
        let question = match call.posing {
            Posing::FiniteClosure => Posing::Closure,
            posing => posing,
        };
        let name = call.name();
        let (first, finder) = self.values.entry((question, size)).or_insert((value, name.clone()));
        if *first != value {
            let edges = self.inputs[size].case.edges.len();
            self.disagreements
                .push(format!("at {edges} edges, {name} finds {value} and {finder} {first}"));
        }
    }
}
