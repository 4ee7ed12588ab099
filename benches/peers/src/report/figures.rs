//! Numbers as tables show them.

/// About three significant digits.
pub fn figure(number: f64) -> String {
    match number {
        100.0.. => grouped(number.round() as usize),
        10.0.. => format!("{number:.1}"),
        0.05.. => format!("{number:.2}"),
        _ => format!("{number:.4}"),
    }
}

/// With commas between the thousands.
pub fn grouped(number: usize) -> String {
    match number {
        1000.. => format!("{},{:03}", grouped(number / 1000), number % 1000),
        _ => number.to_string(),
    }
}
