//! Questions about a road map. For an evacuation, the map is copied once for each minute.

use std::ops::Range;

use rand::RngExt;

use super::draws::{Random, log_uniform, share_of, some_of};
use crate::families::Instance;
use crate::files::roads::RoadMap;

/// Maps give the links that join a zone to its streets a nominal capacity, far above this.
const MOST_AN_HOUR: u64 = 20_000;

/// The map as it is, with its cycles, between two scattered sets of places.
pub fn districts(map: &RoadMap, random: &mut Random) -> Instance {
    let mut network = Instance::around(map.places);
    for &(from, to, hourly) in &map.roads {
        network.arc(from, to, hourly.min(MOST_AN_HOUR) + 1);
    }
    let each = 1 + share_of(map.places, 0.002..0.1, random);
    for pair in some_of(0..map.places, 2 * each, random).chunks_exact(2) {
        network.supply(pair[0], 100_000);
        network.demand(pair[1], 100_000);
    }
    network
}

/// A short evacuation of a small map.
pub fn drill(map: &RoadMap, random: &mut Random) -> Instance {
    let mut network = over_time(map, 2e4..6e4, 50.0..5000.0, random);
    let [homes, exits] = [0.1..0.5, 0.01..0.1]
        .map(|shares| some_of(0..map.places, 1 + share_of(map.places, shares, random), random));
    homes.into_iter().for_each(|home| network.supply(home, random.random_range(1..300)));
    open_exits(&mut network, map, &exits, log_uniform(30.0..3000.0, random) as u64);
    network
}

/// People all over the city leave by a few exits.
pub fn evacuation(map: &RoadMap, random: &mut Random) -> Instance {
    let mut network = over_time(map, 3e5..2e6, 50.0..5000.0, random);
    let [homes, exits] = [0.03..0.5, 0.001..0.05]
        .map(|shares| some_of(0..map.places, share_of(map.places, shares, random), random));
    let crowd = log_uniform(20.0..1000.0, random) as u64;
    homes.into_iter().for_each(|home| network.supply(home, random.random_range(1..crowd)));
    open_exits(&mut network, map, &exits, log_uniform(30.0..3000.0, random) as u64);
    network
}

/// The first seventh of the places are crowded and the exits are wide, so the roads jam, and the
/// time is almost enough.
pub fn rush(map: &RoadMap, random: &mut Random) -> Instance {
    let mut network = over_time(map, 2.5e6..4e6, 200.0..400.0, random);
    let homes = map.places / 7;
    (0..homes).for_each(|home| network.supply(home, random.random_range(50..400)));
    let exits = some_of(homes..map.places, log_uniform(30.0..80.0, random) as u32, random);
    open_exits(&mut network, map, &exits, 10_000);
    network
}

/// As many minutes as give about that many `edges`. A road takes one minute or two, and every
/// place has the same room to wait in.
fn over_time(map: &RoadMap, edges: Range<f64>, room: Range<f64>, random: &mut Random) -> Instance {
    let each_minute = map.roads.len() as f64 + f64::from(map.places);
    let minutes = ((log_uniform(edges, random) / each_minute) as u32).max(1);
    let room = log_uniform(room, random) as u64;
    let drives = map.roads.iter().map(|&(from, to, hourly)| {
        (from, to, random.random_range(1..=2), hourly.min(MOST_AN_HOUR) / 60 + 1)
    });
    let waits = (0..map.places).map(|place| (place, place, 1, room));
    let mut network = Instance::around(minutes * map.places);
    for (from, to, duration, capacity) in drives.chain(waits) {
        for arrival in duration..minutes {
            let departure = arrival - duration;
            network.arc(departure * map.places + from, arrival * map.places + to, capacity);
        }
    }
    network
}

/// Lets this many out at each exit in every minute.
fn open_exits(network: &mut Instance, map: &RoadMap, exits: &[u32], width: u64) {
    for first in (0..network.source).step_by(map.places as usize) {
        exits.iter().for_each(|exit| network.demand(first + exit, width));
    }
}

#[test]
fn every_edge_leads_one_or_two_minutes_on() {
    let map = RoadMap { places: 2, roads: vec![(0, 1, 600), (1, 0, 99_999)] };
    let network = over_time(&map, 40.0..41.0, 7.0..8.0, &mut rand::SeedableRng::seed_from_u64(1));
    assert_eq!(network.nodes, 10 * 2 + 2);
    for (tail, head, capacity) in network.edges {
        assert!((1..=2).contains(&(head / 2 - tail / 2)));
        assert_eq!(capacity, [[7, 11], [334, 7]][tail as usize % 2][head as usize % 2]);
    }
}
