//! The text of a cell, whichever way it was saved.

use std::borrow::Cow;
use std::str;

use encoding_rs::WINDOWS_1252;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::error::Cause;
use crate::text::fault::excerpt;

/// Spaces of all kinds, and what editors and exports leave behind unseen: a NUL, the DOS
/// end-of-file mark, a zero-width space and a byte-order mark.
fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\0' | '\x1a' | '\u{200b}' | '\u{feff}')
}

#[inline]
pub(super) fn trim(cell: &[u8]) -> &[u8] {
    if cell
        .first()
        .zip(cell.last())
        .is_none_or(|(a, z)| a.is_ascii_graphic() && z.is_ascii_graphic())
    {
        return cell;
    }
    if let Ok(text) = str::from_utf8(cell) {
        return text.trim_matches(is_padding).as_bytes();
    }
    // Windows-1252 agrees with Unicode on every padding byte but 0x85, which is its ellipsis.
    let is_text = |&byte: &u8| byte == 0x85 || !is_padding(char::from(byte));
    let end = cell.iter().rposition(is_text).map_or(0, |last| last + 1);
    &cell[cell.iter().position(is_text).unwrap_or(end)..end]
}

/// The cell as UTF-8 if it is valid, or else as Windows-1252, in which accented letters all but
/// never form valid UTF-8. Spellings that look the same come out the same: accents are composed,
/// and a no-break space is a space.
#[inline]
pub(super) fn decode(cell: &[u8]) -> Result<Cow<'_, str>, Cause> {
    let text = match str::from_utf8(cell) {
        Ok(text) if text.is_ascii() || is_settled(text) => return Ok(text.into()),
        Ok(text) => Cow::from(text),
        Err(_) => {
            let (text, _) = WINDOWS_1252.decode_without_bom_handling(cell);
            // The five bytes that the code page leaves unused decode to these controls.
            if text.contains(|character| ('\u{80}'..='\u{9f}').contains(&character)) {
                return Err(Cause::UnknownEncoding(excerpt(cell)));
            }
            text
        }
    };
    Ok(text.nfc().map(|character| if character == '\u{a0}' { ' ' } else { character }).collect())
}

fn is_settled(text: &str) -> bool {
    is_nfc_quick(text.chars()) == IsNormalized::Yes && !text.contains('\u{a0}')
}
