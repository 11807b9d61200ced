//! Scales and their ticks.

/// The gap (%) around which the gap axis turns from linear to logarithmic.
const KNEE: f64 = 0.05;
const MAX_TICKS: usize = 9;

pub struct Axis {
    pub label: String,
    /// Values and their labels, in increasing order.
    pub ticks: Vec<(f64, String)>,
    scale: fn(f64) -> f64,
    low: f64,
    high: f64,
}

impl Axis {
    pub fn shares(label: &str) -> Self {
        Self::new(label, |share| share, vec![0.0, 25.0, 50.0, 75.0, 100.0], |share| share.to_string())
    }

    /// The decades around positive times.
    pub fn seconds(times: impl Iterator<Item = f64>) -> Self {
        let (low, high) = range(times.map(f64::log10)).unwrap_or_default();
        let first = low.floor().clamp(-9.0, 20.0) as i32;
        // A run that just overruns a limit of 1 s must not open an empty decade.
        let last = ((high - 0.3).ceil().min(20.0) as i32).max(first + 1);
        let label = |seconds: f64| match seconds {
            ..1e-3 => format!("{:.0} µs", seconds * 1e6),
            ..1.0 => format!("{:.0} ms", seconds * 1e3),
            _ => format!("{seconds:.0} s"),
        };
        let axis = Self::new("Time", f64::log10, (first..=last).map(power_of_ten).collect(), label);
        Self { high: axis.high.max(high), ..axis }
    }

    /// Gaps span orders of magnitude, yet may be zero or negative.
    pub fn gaps(label: &str, gaps: impl Iterator<Item = f64>) -> Self {
        let (low, high) = range(gaps).unwrap_or_default();
        let ticks = |multiples: &[f64]| {
            let below = round_numbers(multiples, -low).into_iter().rev().map(|gap| -gap);
            below.chain([0.0]).chain(round_numbers(multiples, high.max(0.1))).collect::<Vec<_>>()
        };
        let fine = [ticks(&[1.0, 2.0, 5.0]), ticks(&[1.0, 3.0])].into_iter().find(|t| t.len() <= MAX_TICKS);
        let text = |gap: f64| if gap.abs() < 1e5 { gap.to_string() } else { format!("{gap:.0e}") };
        Self::new(label, |gap| (gap / KNEE).asinh(), fine.unwrap_or_else(|| ticks(&[1.0])), text)
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub fn position(&self, value: f64) -> f64 {
        (((self.scale)(value) - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    /// The axis spans its ticks, of which there are at least two.
    fn new(label: &str, scale: fn(f64) -> f64, ticks: Vec<f64>, text: fn(f64) -> String) -> Self {
        let (low, high) = range(ticks.iter().copied().map(scale)).unwrap_or((0.0, 1.0));
        let shown = ticks.iter().step_by(ticks.len().div_ceil(MAX_TICKS).max(1));
        Self {
            label: label.to_owned(),
            ticks: shown.map(|&tick| (tick, text(tick))).collect(),
            scale,
            low,
            high,
        }
    }
}

/// Multiples of the powers of ten, from 0.1 to the first that covers `limit`.
fn round_numbers(multiples: &[f64], limit: f64) -> Vec<f64> {
    let mut numbers = Vec::new();
    for number in (0..24).flat_map(|power| multiples.iter().map(move |m| m * power_of_ten(power) / 10.0)) {
        if numbers.last().copied().unwrap_or(0.0) >= limit {
            break;
        }
        numbers.push(number);
    }
    numbers
}

fn power_of_ten(exponent: i32) -> f64 {
    10_f64.powi(exponent)
}

fn range(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}
