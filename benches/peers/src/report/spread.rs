//! One ratio on many networks.

use super::ratio::Ratio;

/// The ratios, each with the name of its network.
#[derive(Default)]
pub struct Spread {
    ratios: Vec<Ratio>,
    names: Vec<String>,
}

impl Spread {
    pub fn add(&mut self, name: &str, ratio: Ratio) {
        self.ratios.push(ratio);
        self.names.push(name.into());
    }

    pub fn ratios(&self) -> &[Ratio] {
        &self.ratios
    }

    pub fn mean(&self) -> Ratio {
        Ratio::geometric_mean(self.ratios.iter().copied())
    }

    pub fn least(&self) -> Ratio {
        Ratio::extremes(&self.ratios)[0]
    }

    pub fn greatest(&self) -> Ratio {
        Ratio::extremes(&self.ratios)[1]
    }

    /// The network that has this ratio.
    pub fn name_at(&self, extreme: Ratio) -> String {
        let place = self.ratios.iter().position(|ratio| ratio.number() == extreme.number());
        place.map_or("–".into(), |place| self.names[place].clone())
    }

    /// The geometric mean, the worst, and how many networks were lost.
    pub fn as_speed_ups(&self) -> [String; 3] {
        let lost = self.ratios.iter().filter(|ratio| ratio.is_below_one()).count();
        [self.mean().to_string(), self.least().to_string(), lost.to_string()]
    }
}

#[test]
fn every_loss_is_counted_and_the_worst_is_named() {
    let mut spread = Spread::default();
    spread.add("won", Ratio::Exactly(8.0));
    spread.add("lost", Ratio::Exactly(0.5));
    assert_eq!(spread.as_speed_ups(), ["2.00×", "0.50×", "1"]);
    spread.add("cut off", Ratio::Below(0.25));
    assert_eq!(spread.as_speed_ups(), ["< 1.00×", "< 0.25×", "2"]);
    assert_eq!(spread.name_at(spread.least()), "cut off");
}
