//! A pair of bars for each network, growing from "as fast as the peer".

use std::ops::Range;

use anyhow::Result;
use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, FAINT_INK, INK, SERIES_COLOURS, TOP};
use crate::report::ratio::Ratio;

/// The bars of one network.
pub struct Group {
    pub label: String,
    /// Printed under the label: the peer that the bars are measured against.
    pub note: String,
    pub ratios: [Ratio; 2],
}

const AXIS: Range<i32> = 230..755;
const GROUP_HEIGHT: i32 = 38;
const BAR_HEIGHT: i32 = 14;

pub fn draw(groups: &[Group]) -> Result<String> {
    let ratios = groups.iter().flat_map(|group| group.ratios);
    Canvas::draw(AXIS, GROUP_HEIGHT * groups.len() as i32, ratios, |canvas| {
        for (group, top) in groups.iter().zip((TOP..).step_by(GROUP_HEIGHT as usize)) {
            canvas.text(&group.label, (AXIS.start - 12, top + 8), 16, INK, HPos::Right)?;
            canvas.text(&group.note, (AXIS.start - 12, top + 23), 13, FAINT_INK, HPos::Right)?;
            let tops = [top, top + BAR_HEIGHT + 1];
            for ((ratio, colour), top) in group.ratios.iter().zip(SERIES_COLOURS).zip(tops) {
                let [parity, end] =
                    [1.0, ratio.number().unwrap_or(1.0)].map(|x| canvas.position(x));
                canvas.block(parity.min(end)..parity.max(end), top..top + BAR_HEIGHT, colour)?;
                let beside = (parity.max(end) + 5, top + BAR_HEIGHT / 2);
                canvas.text(&ratio.to_string(), beside, 14, INK, HPos::Left)?;
            }
        }
        Ok(())
    })
}
