//! The speed-up chart: horizontal bars on a logarithmic axis, growing from "as fast as the peer".

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::statistics::Ratio;

/// The bars of one network.
pub struct Group {
    pub label: String,
    /// Printed under the label: the peer that the bars are measured against.
    pub note: String,
    pub ratios: [Ratio; 2],
}

const WIDTH: i32 = 820;
const AXIS_LEFT: i32 = 280;
const AXIS_RIGHT: i32 = WIDTH - 70;
const TOP: i32 = 66;
const GROUP_HEIGHT: i32 = 38;
const BAR_HEIGHT: i32 = 14;
const SERIES_COLOURS: [RGBColor; 2] = [RGBColor(0, 92, 175), RGBColor(240, 160, 48)];
const INK: RGBColor = RGBColor(32, 32, 32);
const FAINT_INK: RGBColor = RGBColor(110, 110, 110);
const GRID: RGBColor = RGBColor(224, 224, 224);

/// The chart as SVG.
pub fn draw(series: [String; 2], groups: &[Group]) -> Result<String> {
    let bottom = TOP + GROUP_HEIGHT * groups.len() as i32;
    let mut svg = String::new();
    let area =
        SVGBackend::with_string(&mut svg, (WIDTH as u32, bottom as u32 + 30)).into_drawing_area();
    let text = |words: &str, at: (i32, i32), size: i32, colour: &RGBColor, anchor: HPos| {
        let style = ("sans-serif", size).into_font().color(colour);
        area.draw_text(words, &style.pos(Pos::new(anchor, VPos::Center)), at)
    };
    let bar = |from: i32, to: i32, top: i32, colour: RGBColor| {
        area.draw(&Rectangle::new([(from, top), (to, top + BAR_HEIGHT)], colour.filled()))
    };

    area.fill(&WHITE)?;
    let title = "Speed-up over the fastest other library on each network";
    text(title, (WIDTH / 2, 20), 21, &INK, HPos::Center)?;
    for ((name, colour), left) in
        series.iter().zip(SERIES_COLOURS).zip([AXIS_LEFT, AXIS_LEFT + 130])
    {
        bar(left, left + BAR_HEIGHT, 40, colour)?;
        text(name, (left + 20, 40 + BAR_HEIGHT / 2), 16, &INK, HPos::Left)?;
    }

    // The axis runs between powers of two, and always shows 1 and 2.
    let ratios = groups.iter().flat_map(|group| group.ratios);
    let exponents = ratios.filter_map(Ratio::number).map(f64::log2);
    let lowest = exponents.clone().fold(0.0, f64::min).floor();
    let highest = exponents.fold(1.0, f64::max).ceil();
    let pixels_per_doubling = f64::from(AXIS_RIGHT - AXIS_LEFT) / (highest - lowest);
    let position = |ratio: f64| AXIS_LEFT + ((ratio.log2() - lowest) * pixels_per_doubling) as i32;
    for exponent in lowest as i32..=highest as i32 {
        let x = position(f64::from(exponent).exp2());
        let colour = if exponent == 0 { INK } else { GRID };
        area.draw(&PathElement::new([(x, TOP - 4), (x, bottom)], colour))?;
        let fraction = if exponent < 0 { "1/" } else { "" };
        let tick = format!("{fraction}{}×", 1_u64 << exponent.unsigned_abs());
        text(&tick, (x, bottom + 14), 14, &FAINT_INK, HPos::Center)?;
    }

    let label_right = AXIS_LEFT - 12;
    for (group, top) in groups.iter().zip((TOP..).step_by(GROUP_HEIGHT as usize)) {
        text(&group.label, (label_right, top + 8), 16, &INK, HPos::Right)?;
        text(&group.note, (label_right, top + 23), 13, &FAINT_INK, HPos::Right)?;
        let tops = [top, top + BAR_HEIGHT + 1];
        for ((ratio, colour), top) in group.ratios.iter().zip(SERIES_COLOURS).zip(tops) {
            let (parity, end) = (position(1.0), position(ratio.number().unwrap_or(1.0)));
            bar(parity.min(end), parity.max(end), top, colour)?;
            let beside = (parity.max(end) + 5, top + BAR_HEIGHT / 2);
            text(&ratio.to_string(), beside, 14, &INK, HPos::Left)?;
        }
    }
    area.present()?;
    drop(area);
    Ok(svg)
}
