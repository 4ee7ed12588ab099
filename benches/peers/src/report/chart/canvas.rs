//! What the charts share: a title, a legend, and a logarithmic axis of speed-ups.

use std::ops::Range;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::report::ratio::Ratio;

const WIDTH: i32 = 820;
/// Where the first row starts.
pub const TOP: i32 = 70;
const SERIES: [&str; 2] = ["max_flow", "ord_max_flow"];
pub const SERIES_COLOURS: [RGBColor; 2] = [RGBColor(0, 92, 175), RGBColor(214, 120, 0)];
pub const INK: RGBColor = RGBColor(32, 32, 32);
pub const FAINT_INK: RGBColor = RGBColor(110, 110, 110);
pub const GRID: RGBColor = RGBColor(224, 224, 224);
const SLOWER: RGBColor = RGBColor(247, 240, 240);

pub struct Canvas<'a> {
    pub area: DrawingArea<SVGBackend<'a>, Shift>,
    /// Where the axis starts and ends, in pixels and as powers of two.
    pixels: Range<i32>,
    exponents: Range<f64>,
}

impl Canvas<'_> {
    /// A chart whose rows are this high in all, on an axis that holds the `ratios`, 1 and 2.
    pub fn draw(
        pixels: Range<i32>,
        rows_height: i32,
        ratios: impl Iterator<Item = Ratio> + Clone,
        draw_rows: impl FnOnce(&Canvas) -> Result<()>,
    ) -> Result<String> {
        let logs = ratios.filter_map(Ratio::number).map(f64::log2);
        let exponents = logs.clone().fold(0.0, f64::min).floor()..logs.fold(1.0, f64::max).ceil();
        let (mut svg, bottom) = (String::new(), TOP + rows_height);
        let backend = SVGBackend::with_string(&mut svg, (WIDTH as u32, bottom as u32 + 30));
        let canvas = Canvas { area: backend.into_drawing_area(), pixels, exponents };
        canvas.draw_frame(bottom)?;
        draw_rows(&canvas)?;
        canvas.area.present()?;
        drop(canvas);
        Ok(svg)
    }

    fn draw_frame(&self, bottom: i32) -> Result<()> {
        self.area.fill(&WHITE)?;
        let title = "Speed-up over the fastest other library on each network";
        self.text(title, (WIDTH / 2, 20), 21, INK, HPos::Center)?;
        for (series, left) in [self.pixels.start, self.pixels.start + 120].into_iter().enumerate() {
            self.block(left..left + 14, 40..54, SERIES_COLOURS[series])?;
            self.text(SERIES[series], (left + 20, 47), 16, INK, HPos::Left)?;
        }
        self.block(self.pixels.start..self.position(1.0), TOP - 4..bottom, SLOWER)?;
        for exponent in self.exponents.start as i32..=self.exponents.end as i32 {
            let x = self.position(f64::from(exponent).exp2());
            let colour = if exponent == 0 { INK } else { GRID };
            self.area.draw(&PathElement::new([(x, TOP - 4), (x, bottom)], colour))?;
            let fraction = if exponent < 0 { "1/" } else { "" };
            let tick = format!("{fraction}{}×", 1_u64 << exponent.unsigned_abs());
            self.text(&tick, (x, bottom + 14), 14, FAINT_INK, HPos::Center)?;
        }
        Ok(())
    }

    pub fn position(&self, ratio: f64) -> i32 {
        let Range { start, end } = self.exponents;
        self.pixels.start
            + ((ratio.log2() - start) / (end - start) * self.pixels.len() as f64) as i32
    }

    pub fn text(
        &self,
        words: &str,
        at: (i32, i32),
        size: i32,
        ink: RGBColor,
        anchor: HPos,
    ) -> Result<()> {
        let style = ("sans-serif", size).into_font().color(&ink);
        Ok(self.area.draw_text(words, &style.pos(Pos::new(anchor, VPos::Center)), at)?)
    }

    pub fn block(&self, x: Range<i32>, y: Range<i32>, colour: RGBColor) -> Result<()> {
        Ok(self
            .area
            .draw(&Rectangle::new([(x.start, y.start), (x.end, y.end)], colour.filled()))?)
    }
}
