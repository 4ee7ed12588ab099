//! The speed-ups on posed networks, question by question.

use anyhow::Result;

use crate::chart::dots;
use crate::posed::Question;
use crate::report::{self, Destination, Table};
use crate::statistics::Ratio;

/// The speed-ups of `max_flow` and of the variant alone on some networks.
pub struct Sample {
    pub label: &'static str,
    pub series: [Vec<Ratio>; 2],
}

impl Sample {
    /// The geometric mean, the worst, and how many networks were lost.
    pub fn figures(&self, series: usize) -> [String; 3] {
        let ratios = &self.series[series];
        [
            Ratio::geometric_mean(ratios.iter().copied()).to_string(),
            Ratio::extremes(ratios)[0].to_string(),
            ratios.iter().filter(|ratio| ratio.is_below_one()).count().to_string(),
        ]
    }
}

/// One for each question that was posed, and a last one of them all.
fn samples(results: &[(Question, [Ratio; 2])]) -> Vec<Sample> {
    let sample = |only: Option<Question>| {
        let chosen = results.iter().filter(|result| only.is_none_or(|only| only == result.0));
        Sample {
            label: only.map_or("all questions", Question::words),
            series: [0, 1].map(|series| chosen.clone().map(|result| result.1[series]).collect()),
        }
    };
    let all = Question::ALL.map(Some).into_iter().chain([None]).map(sample);
    all.filter(|sample| !sample.series[0].is_empty()).collect()
}

/// Prints the summary, and saves it with its chart.
pub fn report(results: &[(Question, [Ratio; 2])], destination: &Destination) -> Result<()> {
    let caption = "\nThe posed networks: the geometric mean of the speed-ups, the worst of them, and how many are below 1.";
    let titles = ["posed", "max_flow", "worst", "lost", "the variant alone", "worst", "lost"];
    let mut table = Table::new(destination.file("posed.md")?, caption, &titles);
    let samples = samples(results);
    for sample in &samples {
        let figures = [0, 1].into_iter().flat_map(|series| sample.figures(series));
        table.row(sample.label, [sample.series[0].len().to_string()].into_iter().chain(figures));
    }
    table.save()?;
    report::save(&destination.file("posed.svg")?, &dots::draw(&samples)?)
}

#[test]
fn every_loss_is_counted_and_drawn() -> Result<()> {
    use Ratio::{Below, Exactly};
    let samples = samples(&[
        (Question::Shell, [Exactly(8.0), Exactly(1.0)]),
        (Question::Width, [Exactly(2.0), Exactly(0.25)]),
        (Question::Shell, [Exactly(0.5), Below(0.5)]),
    ]);
    let labels: Vec<_> = samples.iter().map(|sample| sample.label).collect();
    assert_eq!(labels, ["width", "pit shell", "all questions"]);
    assert_eq!(samples[1].figures(0), ["2.00×", "0.50×", "1"]);
    assert_eq!(samples[2].figures(1), ["< 0.50×", "< 0.25×", "2"]);
    assert_eq!(dots::draw(&samples)?.matches("<circle").count(), 12);
    Ok(())
}
