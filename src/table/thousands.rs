//! Numbers whose digits are grouped in threes.

use std::vec::Vec;

use super::options::DecimalMark;

/// Besides the two marks: apostrophes, and spaces plain, no-break (also in Windows-1252), narrow
/// and thin.
const GROUP_SIGNS: [&[u8]; 9] = [
    b",",
    b".",
    b"'",
    "’".as_bytes(),
    b" ",
    "\u{a0}".as_bytes(),
    b"\xa0",
    "\u{202f}".as_bytes(),
    "\u{2009}".as_bytes(),
];

pub(super) struct Grouped<'a> {
    whole: &'a [u8],
    fraction: &'a [u8],
    /// The decimal mark that the number has, or leaves by using the other for its groups.
    pub(super) mark: Option<DecimalMark>,
}

impl<'a> Grouped<'a> {
    /// `None` unless the cell has groups beyond doubt. `1,200` has them only if the `given` mark
    /// is the point.
    #[inline]
    pub(super) fn parse(cell: &'a [u8], given: Option<DecimalMark>) -> Option<Self> {
        let lead = cell.iter().position(|byte| !byte.is_ascii_digit())?;
        if !(1..=3).contains(&lead) || cell[0] == b'0' || cell.len() < lead + 4 {
            return None;
        }
        let sign = GROUP_SIGNS.into_iter().find(|sign| cell[lead..].starts_with(sign))?;
        let (mut rest, mut groups) = (&cell[lead..], 0);
        while let Some(after_sign) = rest.strip_prefix(sign) {
            let (group, after) = after_sign.split_at_checked(3)?;
            (rest, groups) = (are_digits(group).then_some(after)?, groups + 1);
        }
        let whole = &cell[..cell.len() - rest.len()];
        if let [mark, fraction @ ..] = rest {
            let mark = DecimalMark::of(*mark).filter(|_| are_digits(fraction))?;
            return Some(Self { whole, fraction, mark: Some(mark) });
        }
        let mark = DecimalMark::of(sign[0]).map(DecimalMark::other);
        (groups > 1 || mark.is_none() || mark == given).then_some(Self {
            whole,
            fraction: rest,
            mark,
        })
    }

    /// Appends the number with a point and no groups.
    pub(super) fn spell_plainly(&self, text: &mut Vec<u8>) {
        text.extend(self.whole.iter().filter(|byte| byte.is_ascii_digit()));
        text.push(b'.');
        text.extend(self.fraction);
    }
}

/// Whether the one mark between `before` and `after` could separate thousands.
pub(super) fn could_be_thousands(before: &[u8], after: &[u8]) -> bool {
    let before = before.strip_prefix(b"+").unwrap_or(before);
    matches!(before, [b'1'..=b'9', rest @ ..] if rest.len() < 3)
        && after.len() == 3
        && are_digits(after)
}

/// Whether the cell has only digits and what goes between their groups, rightly placed or not.
pub(super) fn has_group_signs(cell: &[u8]) -> bool {
    let is_sign = |byte| GROUP_SIGNS.iter().any(|sign| sign.contains(byte));
    cell.first().is_some_and(u8::is_ascii_digit)
        && cell.iter().all(|byte| byte.is_ascii_digit() || is_sign(byte))
}

fn are_digits(text: &[u8]) -> bool {
    text.iter().all(u8::is_ascii_digit)
}
