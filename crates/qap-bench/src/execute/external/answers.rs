//! Finds the permutations in a program's output, among whatever else it prints.

use std::mem;

const PUNCTUATION: [char; 9] = [',', ';', '[', ']', '(', ')', '{', '}', '\u{feff}'];

pub struct Answers {
    size: usize,
    line: Vec<u8>,
    /// The numbers so far of an answer that goes on in the next line.
    wrapped: Option<Vec<f64>>,
    /// Why the latest attempt at an answer is no permutation.
    fault: Option<String>,
}

impl Answers {
    pub fn new(size: usize) -> Self {
        Self { size, line: Vec::new(), wrapped: None, fault: None }
    }

    /// The permutations, counted from 0, that this piece of output completes.
    pub fn read(&mut self, bytes: &[u8]) -> Vec<Vec<usize>> {
        let mut permutations = Vec::new();
        for &byte in bytes {
            match byte {
                b'\n' | b'\r' => permutations.extend(self.end_line(true)),
                // Without its zeros and its byte-order mark, UTF-16 spells numbers as UTF-8 does.
                0 | 0xfe | 0xff => {}
                _ => self.line.push(byte),
            }
        }
        permutations
    }

    /// The permutation on a last line that has no line break.
    pub fn finish(&mut self) -> Option<Vec<usize>> {
        self.end_line(false)
    }

    pub fn fault(self) -> Option<String> {
        self.fault.map(|fault| format!("the last answer is no permutation: {fault}"))
    }

    fn end_line(&mut self, is_whole: bool) -> Option<Vec<usize>> {
        let numbers = numbers(&self.line);
        let opens_bracket = self.line.contains(&b'[') && !self.line.contains(&b']');
        self.line.clear();
        let mut numbers = numbers?;
        let starts_with_size = numbers.first() == Some(&(self.size as f64));

        let mut goes_on = opens_bracket;
        match (numbers.len(), mem::take(&mut self.wrapped)) {
            (length, _) if length == self.size => {}
            // QAPLIB's solution format puts the size and the cost first, on the same line or the one before.
            (length, _) if starts_with_size && length == self.size + 2 => drop(numbers.drain(..2)),
            (_, Some(before)) => (numbers, goes_on) = ([before, numbers].concat(), true),
            (2, None) if starts_with_size && !opens_bracket => (numbers, goes_on) = (Vec::new(), true),
            // A lone number or a decimal is a cost or a time.
            (1, None) if is_whole && !opens_bracket => return None,
            _ if numbers.iter().any(|number| number.fract() != 0.0) => return None,
            _ => {}
        }
        let answer = permutation(&numbers, self.size);
        self.wrapped = (goes_on && numbers.len() < self.size).then_some(numbers);
        self.fault = answer.as_ref().err().cloned();
        answer.ok()
    }
}

/// The line's numbers, if it has some and nothing else.
fn numbers(line: &[u8]) -> Option<Vec<f64>> {
    if !line.iter().any(u8::is_ascii_digit) {
        return None;
    }
    let words = str::from_utf8(line).ok()?.split(|c: char| c.is_whitespace() || PUNCTUATION.contains(&c));
    words.filter(|word| !word.is_empty()).map(|word| word.parse().ok()).collect()
}

fn permutation(numbers: &[f64], size: usize) -> Result<Vec<usize>, String> {
    if numbers.len() != size {
        return Err(format!("it has {} of {size} locations", numbers.len()));
    }
    let first = usize::from(!numbers.contains(&0.0));
    let mut is_taken = vec![false; size];
    let locate = |&number: &f64| {
        if number.fract() != 0.0 || !(first as f64..(first + size) as f64).contains(&number) {
            return Err(format!("{number} is not a location from {first} to {}", first + size - 1));
        }
        let location = number as usize - first;
        if mem::replace(&mut is_taken[location], true) {
            return Err(format!("location {number} is used twice"));
        }
        Ok(location)
    };
    numbers.iter().map(locate).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(output: &str) -> (Vec<Vec<usize>>, Option<String>) {
        let mut answers = Answers::new(5);
        let mut found: Vec<_> = output.as_bytes().chunks(3).flat_map(|piece| answers.read(piece)).collect();
        found.extend(answers.finish());
        (found, answers.fault())
    }

    #[test]
    fn a_permutation_may_be_written_in_many_ways() {
        for output in [
            "2 1 3 5 4",
            "\u{feff}1,0,2,4,3\r\n",
            "[2. 1. 3.\n 5. 4.]\n",
            "5 120\n\n2 1\n3 5\n4\n",
            "5 120 2 1 3 5 4\n",
            "start\n100 578\n(2, 1, 3, 5, 4)\n578\n0.25 578\ndone in 3 s\n",
        ] {
            assert_eq!(read(output), (vec![vec![1, 0, 2, 4, 3]], None), "{output:?}");
        }
    }

    #[test]
    fn a_bad_last_answer_is_a_fault_even_after_a_good_one() {
        for (last, fault) in [
            ("1 2 3\n", "3 of 5"),
            ("1", "1 of 5"),
            ("5 120\n", "0 of 5"),
            ("1 2 3 4 4\nbye\n", "4 is used twice"),
            ("0 1 2 3 5\n", "from 0 to 4"),
            ("1 2 3 4 -5\n", "from 1 to 5"),
            ("1 2 3 4 nan\n", "NaN"),
        ] {
            let found = read(&format!("1 2 3 4 5\n{last}")).1;
            assert!(found.as_ref().is_some_and(|found| found.contains(fault)), "{last:?}: {found:?}");
        }
    }
}
