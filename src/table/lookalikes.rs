//! Finds names that were perhaps meant to be one.

use std::hash::BuildHasher;
use std::string::ToString;
use std::vec::Vec;

use foldhash::quality::RandomState;
use petgraph::graph::NodeIndex;
use unicode_normalization::UnicodeNormalization;

use super::names::Names;
use crate::text::number::{parse_decimal, split_sign};

/// Two nodes whose names have one plain form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lookalikes {
    pub nodes: [NodeIndex; 2],
    /// Where the second first appears.
    pub line: u64,
}

/// The pair that is complete first. Sorting the forms' hashes spares a second table of names.
pub(super) fn first_lookalikes(names: &Names) -> Option<Lookalikes> {
    let (hasher, mut form, mut all_plain) = (RandomState::default(), Vec::new(), true);
    let mut keys = Vec::with_capacity(names.len());
    for (name, node) in names.iter().zip(0u32..) {
        write_plain_form(name, &mut form);
        all_plain &= form == name.as_bytes();
        keys.push(hasher.hash_one(&form) << 32 | u64::from(node));
    }
    if all_plain {
        return None;
    }
    keys.sort_unstable();
    let pairs =
        keys.chunk_by(|a, b| a >> 32 == b >> 32).filter(|run| run.len() > 1).filter_map(|run| {
            let mut seen: Vec<(Vec<u8>, NodeIndex)> = Vec::new();
            run.iter().map(|&key| NodeIndex::from(key as u32)).find_map(|node| {
                write_plain_form(names.get(node), &mut form);
                let earlier =
                    seen.iter().find(|(other, _)| *other == form).map(|&(_, first)| first);
                seen.push((form.clone(), node));
                Some([earlier?, node])
            })
        });
    let nodes = pairs.min_by_key(|&[_, second]| second)?;
    Some(Lookalikes { nodes, line: names.first_line(nodes[1]) })
}

/// A name without the differences that typing and exporting bring: of case, width and spacing, a
/// final full stop, and the spelling of a number, such as `7.0`, `007` or `1e+05`.
fn write_plain_form(name: &str, form: &mut Vec<u8>) {
    form.clear();
    if name.is_ascii() {
        let letters = name.bytes().filter(|&byte| !char::from(byte).is_whitespace());
        form.extend(letters.map(|byte| byte.to_ascii_lowercase()));
    } else {
        for letter in name.nfkc().flat_map(char::to_lowercase).filter(|c| !c.is_whitespace()) {
            form.extend(letter.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }
    let kept = form.strip_suffix(b".0").or_else(|| form.strip_suffix(b".")).map(<[u8]>::len);
    form.truncate(kept.unwrap_or(form.len()));

    let is_plain_whole = form.first() != Some(&b'0') && form.iter().all(u8::is_ascii_digit);
    if is_plain_whole || !form.iter().all(|byte| byte.is_ascii_digit() || b"+-.,e".contains(byte)) {
        return;
    }
    // Without an exponent, `1,10` is more likely a pair of coordinates than a number.
    if form.contains(&b'e') {
        form.iter_mut().filter(|byte| **byte == b',').for_each(|byte| *byte = b'.');
    }
    let (is_negative, digits) = split_sign(form);
    if let Ok(number) = parse_decimal(digits) {
        form.truncate(usize::from(is_negative));
        form.extend(number.to_string().bytes());
    }
}
