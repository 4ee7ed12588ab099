//! The reader for other tools' files, against arithmetic of unbounded width.

use ordflow::dimacs::{self, Decimal, ErrorKind, Instance};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

const PLACES: usize = 100;
const DIGITS: usize = 220;

/// A number in fixed point, most significant digit first, so that it compares as an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Long([u8; DIGITS]);

impl Long {
    const ZERO: Self = Self([0; DIGITS]);

    fn new(digits: &str, exponent: i32) -> Self {
        let mut number = Self::ZERO;
        let end = ((DIGITS - PLACES) as i32 - exponent) as usize;
        for (slot, digit) in number.0[end - digits.len()..].iter_mut().zip(digits.bytes()) {
            *slot = digit - b'0';
        }
        number
    }

    fn of(number: Decimal) -> Self {
        Self::new(&number.units().to_string(), -i32::from(number.places()))
    }

    fn plus(mut self, other: Self) -> Self {
        let mut carry = 0;
        for (digit, added) in self.0.iter_mut().zip(other.0).rev() {
            let sum = *digit + added + carry;
            (*digit, carry) = (sum % 10, sum / 10);
        }
        self
    }

    fn fits_128_bits(self) -> bool {
        let digits: String = self.0.iter().map(|digit| char::from(b'0' + digit)).collect();
        let last = digits.trim_end_matches('0').len().max(DIGITS - PLACES);
        digits[..last].parse::<u128>().is_ok()
    }
}

/// On the nodes 0 to 5, of which 0 and 1 are sources, and 4 and 5 sinks.
struct Case {
    file: String,
    arcs: Vec<(u32, u32, Long)>,
}

impl Case {
    fn random(rng: &mut Pcg64) -> Self {
        let count = rng.random_range(1..12);
        let mut file = format!("p max 6 {count}\nn 0 s\nn 1 s\nn 4 t\nn 5 t\n");
        let mut arcs = Vec::new();
        for _ in 0..count {
            let (from, to) = (rng.random_range(0..5), rng.random_range(1..6));
            let length = [1, 1, 1, 17, 45][rng.random_range(0..5)];
            let digits: String = (0..length).map(|_| rng.random_range('1'..='9')).collect();
            let exponent = [0, 0, rng.random_range(-50..45)][rng.random_range(0..3)] + 1 - length;
            let (text, capacity) = match rng.random_range(0..10) {
                0 => ("Inf".to_owned(), Long::new("1", 100)),
                _ => (format!("{digits}e{exponent}"), Long::new(&digits, exponent)),
            };
            file += &format!("a {from} {to} {text}\n");
            arcs.push((from, to, capacity));
        }
        Self { file, arcs }
    }

    /// The capacity of the cut whose source side has the nodes in the mask.
    fn cut(&self, side: u32) -> Long {
        let leaving = self.arcs.iter().filter(|(from, to, _)| side >> from & 1 > side >> to & 1);
        leaving.fold(Long::ZERO, |sum, arc| sum.plus(arc.2))
    }
}

fn assert_solution_verifies(instance: &Instance) {
    let flow = instance.problem().solve().unwrap();
    let mut file = Vec::new();
    instance.write_solution(&mut file, flow.value(), |edge| flow.edge_flow(edge)).unwrap();
    instance.read_solution(&file[..]).unwrap().verify().unwrap();
}

#[test]
fn answers_are_exact_or_within_the_stated_bound() {
    let mut rng = Pcg64::seed_from_u64(12);
    let [mut exact, mut exact_though_rounded, mut rounded, mut refused] = [0; 4];
    for _ in 0..3000 {
        let case = Case::random(&mut rng);
        let file = &case.file;
        // Of several minimum cuts, the first is a subset of the others.
        let (best, side) =
            [3, 7, 11, 15].map(|side| (case.cut(side), side)).into_iter().min().unwrap();
        let Ok(instance) = dimacs::read_instance(file.as_bytes()) else {
            assert!(best >= Long::of(u128::MAX.into()), "{file}");
            refused += 1;
            continue;
        };
        assert_solution_verifies(&instance);
        let flow = instance.problem().solve().unwrap();
        for (edge, arc) in instance.graph().edge_indices().zip(&case.arcs) {
            assert!(Long::of(instance.decimal(flow.edge_flow(edge))) <= arc.2, "{file}");
        }
        let value = Long::of(instance.decimal(flow.value()));
        let (shortfall, cut) = match instance.rounding() {
            Some(rounding) => (Long::of(rounding.shortfall), rounding.min_cut.clone()),
            None => (Long::ZERO, flow.min_cut()),
        };
        let found_side = cut.source_side().map(|node| 1 << instance.graph()[node]).sum();
        assert!(value <= best && case.cut(found_side) <= value.plus(shortfall), "{file}");
        if shortfall == Long::ZERO {
            assert_eq!((value, found_side), (best, side), "{file}");
            *if instance.rounding().is_some() { &mut exact_though_rounded } else { &mut exact } +=
                1;
        } else {
            assert!(!best.fits_128_bits() && flow.value() > u128::MAX / 11, "{file}");
            rounded += 1;
        }
    }
    assert!([exact, exact_though_rounded, rounded, refused].iter().all(|&count| count > 100));
}

fn in_series(first: &str, second: &str) -> String {
    format!("p max 3 2\nn 1 s\nn 3 t\na 1 2 {first}\na 2 3 {second}\n")
}

#[test]
fn unlimited_has_many_spellings() {
    let printed = format!("{:.6}", f64::MAX);
    let just_over = "340282366920938463463374607431768211456";
    for text in
        ["inf", "+Inf", "INFINITY", "1.#INF", "∞", "unlimited", "1e99999", &printed, just_over]
    {
        let instance = dimacs::read_instance(in_series(text, "0.5").as_bytes()).unwrap();
        assert!(instance.graph().edge_weights().eq(&[u128::MAX, 5]), "{text}");
        assert_eq!(instance.capacity(0.into()), None);
        let error = dimacs::read_instance(in_series(text, text).as_bytes()).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::UnlimitedFlow { path } if path == &[1, 2, 3]));
    }
}

#[test]
fn read_refuses_what_a_network_cannot_hold() {
    let plain = in_series("5", "4");
    for file in [
        in_series("Inf", "4"),
        in_series("3.40282e+38", "0.5"),
        in_series(&format!("{:.60}", 0.1), "0.01"),
        plain.replace(" 3 t", " 0 t").replace("2 3", "2 0"),
        plain + "n 2 s\n",
    ] {
        assert!(dimacs::read(file.as_bytes()).is_err(), "{file}");
        assert_solution_verifies(&dimacs::read_instance(file.as_bytes()).unwrap());
    }
}

#[test]
fn a_solution_is_checked_against_the_files_own_capacities() {
    let file = in_series("3e38", "0.5").replace("3 2", "3 3") + "a 2 1 inf\n";
    let instance = dimacs::read_instance(file.as_bytes()).unwrap();
    let verdict = |text: &str| instance.read_solution(text.as_bytes()).unwrap().verify();
    verdict("s 0.5\nf 1 2 0.625\nf 2 1 0.125\nf 2 3 0.5").unwrap();
    let error = verdict("s 0.501\nf 1 2 0.501\nf 2 3 0.501").unwrap_err();
    assert_eq!(error.to_string(), "line 3: the flow 0.501 is above the arc's capacity 0.5");
}
