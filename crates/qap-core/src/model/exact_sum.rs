/// A sum of `f64` products with no rounding until the end, so that a huge term cannot hide a tiny one.
///
/// It is one of Shewchuk's expansions (Discrete & Computational Geometry 18, 1997): parts that
/// share no bits, from the smallest to the largest.
#[derive(Default)]
pub struct ExactSum {
    parts: Vec<f64>,
}

impl ExactSum {
    pub fn add_product(&mut self, x: f64, y: f64) {
        let product = x * y;
        if product != 0.0 {
            self.add(product);
            self.add(x.mul_add(y, -product));
        }
    }

    /// Has the sign of the true sum, and is within one unit of its last place.
    pub fn total(self) -> f64 {
        self.parts.into_iter().rev().fold(0.0, |sum, part| sum + part)
    }

    fn add(&mut self, mut value: f64) {
        if value == 0.0 {
            return;
        }
        self.parts.retain_mut(|part| {
            let sum = value + *part;
            let absorbed = sum - value;
            *part = (value - (sum - absorbed)) + (*part - absorbed);
            value = sum;
            *part != 0.0
        });
        self.parts.push(value);
    }
}
