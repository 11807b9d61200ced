//! The swap table: the delta of every swap, kept current with one matrix–vector product and one
//! pass over a triangle.

use std::array;

use super::{
    Swap, SwapTable,
    form::Form,
    integer::Integer,
    lanes::{Aligned, Block, LANES, Lanes, zeros},
    matrices::Matrices,
};

/// Holds `M` and `h` such that `Δ(i, j) = M[i][j] − h[i] − h[j]`.
///
/// `M` is symmetric, so each block of columns is stored only down to the end of its square on the
/// diagonal. The diagonal and the padding carry a penalty, so that no scan picks them.
pub(super) struct Triangle<L: Lanes, const TERMS: usize> {
    lanes: L,
    matrices: Matrices<L, TERMS>,
    assignment: Vec<usize>,
    /// The assignment by slot. Padding points past the last location, where distances are zero.
    locations: Aligned<u16>,
    cost: i64,
    m: Aligned<Block<L::Cell>>,
    /// What each slot pays at its own location.
    h: Aligned<L::Cell>,
    update: Update<L, TERMS>,
}

/// What a swap of slots `r` and `s` adds to `M`: `a·bᵀ + b·aᵀ` for each term, `u` along row and
/// column `r`, and `v` along row and column `s`.
struct Update<L: Lanes, const TERMS: usize> {
    b_by_location: Aligned<L::Factor>,
    b: [Aligned<L::Factor>; TERMS],
    ab: [Aligned<[L::Factor; 2]>; TERMS],
    ba: [Aligned<[L::Factor; 2]>; TERMS],
    u: Aligned<L::Cell>,
    v: Aligned<L::Cell>,
}

/// Where a block of columns starts in `M`.
#[inline(always)]
fn start(block: usize) -> usize {
    LANES * block * (block + 1) / 2
}

impl<L: Lanes, const TERMS: usize> Triangle<L, TERMS> {
    pub fn new(lanes: L, form: &Form, assignment: &[usize], interrupted: &dyn Fn() -> bool) -> Option<Self> {
        let matrices = Matrices::new(form);
        let Matrices { padding, slots, stride, .. } = matrices;
        let mut locations = zeros(stride);
        locations.fill(stride as u16 - 1);
        for (slot, &location) in locations[padding..].iter_mut().zip(assignment) {
            *slot = location as u16;
        }
        let mut table = Self {
            lanes,
            matrices,
            assignment: assignment.to_vec(),
            locations,
            cost: form.problem.cost_of_valid(assignment),
            m: zeros(start(slots / LANES)),
            h: zeros(slots),
            update: Update {
                b_by_location: zeros(stride),
                b: array::from_fn(|_| zeros(stride)),
                ab: array::from_fn(|_| zeros(slots)),
                ba: array::from_fn(|_| zeros(slots)),
                u: zeros(slots),
                v: zeros(slots),
            },
        };
        for slot in 0..slots {
            if interrupted() {
                return None;
            }
            lanes.run(
                #[inline(always)]
                || table.fill_in(slot),
            );
        }
        Some(table)
    }

    /// Adds the field at the location of `slot` to its row and column.
    #[inline(always)]
    fn fill_in(&mut self, slot: usize) {
        let Self { lanes, matrices, update: Update { b, u, .. }, .. } = self;
        if slot < matrices.padding {
            let padding = matrices.padding;
            self.m[slot] = [L::Cell::PENALTY; LANES];
            self.m[padding..LANES].iter_mut().for_each(|row| row[slot] = L::Cell::PENALTY);
            (1..matrices.slots / LANES)
                .for_each(|block| self.m[start(block) + slot] = [L::Cell::PENALTY; LANES]);
            return;
        }
        let location = usize::from(self.locations[slot]);
        for (term, b) in b.iter_mut().enumerate() {
            lanes.gather(matrices.distances(term, location), &self.locations, b);
        }
        matrices.multiply(*lanes, b, u);
        for (u, &linear) in u.iter_mut().zip(matrices.linear(location).unwrap_or_default()) {
            *u = u.plus(linear);
        }
        self.h[slot] = u[slot];
        // The pair's own interaction is added from both of its ends, so each end adds half.
        for b in b.iter() {
            for ((u, flow), distance) in u.iter_mut().zip(matrices.flows(0, slot)).zip(b.iter()) {
                *u = u.plus(flow.widen::<L::Cell>().times(distance.widen()));
            }
        }
        add_to_row_and_column(*lanes, &mut self.m, matrices.padding, slot, u);
        self.add_to_pair(slot, slot, L::Cell::PENALTY);
    }

    #[inline(always)]
    fn add_to_pair(&mut self, i: usize, j: usize, amount: L::Cell) {
        let (low, high) = (i.min(j), i.max(j));
        let cell = self.m[start(high / LANES) + low][high % LANES].plus(amount);
        self.m[start(high / LANES) + low][high % LANES] = cell;
        if low / LANES == high / LANES {
            self.m[start(low / LANES) + high][low % LANES] = cell;
        }
    }

    #[inline(always)]
    fn slot_delta(&self, i: usize, j: usize) -> L::Cell {
        let (low, high) = (i.min(j), i.max(j));
        self.m[start(high / LANES) + low][high % LANES].minus(self.h[i]).minus(self.h[j])
    }

    /// Moves slots `r` and `s`, and does all of the update but the pass.
    #[inline(always)]
    fn prepare(&mut self, r: usize, s: usize) {
        self.cost += self.slot_delta(r, s).into();
        let Self { lanes, matrices, update: Update { b_by_location, b, ab, ba, u, v }, .. } = self;
        let (from, to) = (usize::from(self.locations[r]), usize::from(self.locations[s]));
        for (term, b) in b.iter_mut().enumerate() {
            subtract(matrices.distances(term, to), matrices.distances(term, from), b_by_location);
            lanes.gather(b_by_location, &self.locations, b);
        }
        matrices.multiply(*lanes, b, u);
        self.assignment.swap(r - matrices.padding, s - matrices.padding);
        self.locations.swap(r, s);
        b.iter_mut().for_each(|b| b.swap(r, s));
        if let (Some(from), Some(to)) = (matrices.linear(from), matrices.linear(to)) {
            for ((u, &to), &from) in u.iter_mut().zip(to).zip(from) {
                *u = u.plus(to.minus(from));
            }
        }
        let (gain_r, gain_s) = (u[r], u[s]);
        for term in 0..TERMS {
            let flows = (matrices.flows(term, r), matrices.flows(term, s));
            interleave(flows, &b[term], &mut ab[term], &mut ba[term], &mut self.h);
        }
        self.h[r] = self.h[r].plus(gain_r);
        self.h[s] = self.h[s].minus(gain_s);

        let b = [&b[0][..], &b[TERMS - 1][..]];
        let flows = |slot| [matrices.flows(0, slot), matrices.flows(TERMS - 1, slot)];
        let (flows_r, flows_s) = (flows(r), flows(s));
        add_interactions::<_, _, TERMS>(flows_r, flows_s, b, u, v);
        // That also counted r with s, in both directions, though their interaction is unchanged.
        let twice = interaction::<_, L::Cell, TERMS>(flows_r.map(|row| row[s]), b.map(|b| b[r]));
        add_to_row_and_column(*lanes, &mut self.m, matrices.padding, r, u);
        add_to_row_and_column(*lanes, &mut self.m, matrices.padding, s, v);
        self.add_to_pair(r, s, twice.plus(twice));
    }

    /// Adds `a·bᵀ + b·aᵀ` to `M`.
    #[inline(always)]
    fn pass(&mut self) {
        let Self { lanes, matrices: Matrices { padding, slots, .. }, update: Update { ab, ba, .. }, .. } =
            self;
        for block in 0..*slots / LANES {
            let rows = &mut self.m[start(block) + *padding..start(block + 1)];
            let columns = ba.each_ref().map(|ba| ba.as_chunks().0[block]);
            let factors = ab.each_ref().map(|ab| &ab[*padding..][..rows.len()]);
            for (index, row) in rows.iter_mut().enumerate() {
                let mut cells = lanes.load(row);
                for term in 0..TERMS {
                    cells = lanes.add(cells, lanes.dot(&columns[term], factors[term][index]));
                }
                *row = lanes.store(cells);
            }
        }
    }

    /// `Δ(slot, ·) + h[slot]` for one block of partners.
    #[inline(always)]
    fn partners(&self, slot: usize, block: usize) -> L::Vector {
        let cells = if block >= slot / LANES {
            self.lanes.load(&self.m[start(block) + slot])
        } else {
            let rows = &self.m[start(slot / LANES) + block * LANES..][..LANES];
            self.lanes.load(&array::from_fn(|lane| rows[lane][slot % LANES]))
        };
        self.lanes.sub(cells, self.lanes.load(&self.h.as_chunks().0[block]))
    }

    #[inline(always)]
    fn scan_row(&self, slot: usize) -> (usize, L::Cell) {
        let lanes = self.lanes;
        let (mut partner, mut least) = (0, L::Cell::MAX);
        for block in 0..self.matrices.slots / LANES {
            let cells = self.partners(slot, block);
            let value = lanes.least(cells);
            let lane = lanes.at_most(cells, lanes.splat(value)).trailing_zeros() as usize;
            partner = std::hint::select_unpredictable(value < least, block * LANES + lane, partner);
            least = least.min(value);
        }
        (partner, least.minus(self.h[slot]))
    }
}

impl<L: Lanes, const TERMS: usize> SwapTable for Triangle<L, TERMS> {
    fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn best_swap_of(&self, facility: usize) -> Swap {
        let padding = self.matrices.padding;
        let (partner, delta) = self.lanes.run(
            #[inline(always)]
            || self.scan_row(facility + padding),
        );
        Swap { first: facility, second: partner - padding, delta: delta.into() }
    }

    fn swap(&mut self, first: usize, second: usize) {
        let padding = self.matrices.padding;
        self.lanes.run(
            #[inline(always)]
            || {
                self.prepare(first + padding, second + padding);
                self.pass();
            },
        );
    }
}

// The loops below are functions of their own so that the compiler knows their slices apart.

#[inline(always)]
fn subtract<T: Integer>(x: &[T], y: &[T], difference: &mut [T]) {
    let blocks = x.as_chunks::<32>().0.iter().zip(y.as_chunks::<32>().0);
    for (difference, (x, y)) in difference.as_chunks_mut::<32>().0.iter_mut().zip(blocks) {
        *difference = array::from_fn(|lane| x[lane].minus(y[lane]));
    }
}

/// Pairs `a = flows.0 − flows.1` with `b` in both orders, and adds `a·b` to `h`.
#[inline(always)]
fn interleave<F: Integer, C: Integer>(
    flows: (&[F], &[F]),
    b: &[F],
    ab: &mut [[F; 2]],
    ba: &mut [[F; 2]],
    h: &mut [C],
) {
    let n = h.len() / LANES * LANES;
    let (flows, b, ab, ba) = ((&flows.0[..n], &flows.1[..n]), &b[..n], &mut ab[..n], &mut ba[..n]);
    for k in 0..n {
        let a = flows.0[k].minus(flows.1[k]);
        (ab[k], ba[k]) = ([a, b[k]], [b[k], a]);
        h[k] = h[k].plus(a.widen::<C>().times(b[k].widen()));
    }
}

/// The part of `M[i][j]` that `i` and `j` owe each other, from their entries in the first and the last term.
#[inline(always)]
fn interaction<F: Integer, C: Integer, const TERMS: usize>(flow: [F; 2], distance: [F; 2]) -> C {
    let flow = flow[0].widen::<C>().plus(flow[1].widen());
    flow.times(if TERMS == 1 {
        distance[0].widen()
    } else {
        distance[0].widen::<C>().plus(distance[1].widen())
    })
}

/// Turns the product in `u` into the changes of rows `r` (`u`) and `s` (`v`).
#[inline(always)]
fn add_interactions<F: Integer, C: Integer, const TERMS: usize>(
    r: [&[F]; 2],
    s: [&[F]; 2],
    b: [&[F]; 2],
    u: &mut [C],
    v: &mut [C],
) {
    let n = u.len() / LANES * LANES;
    let (r, s, b, v) =
        ([&r[0][..n], &r[1][..n]], [&s[0][..n], &s[1][..n]], [&b[0][..n], &b[1][..n]], &mut v[..n]);
    for k in 0..n {
        let b = [b[0][k], b[1][k]];
        v[k] = C::default().minus(u[k]).minus(interaction::<F, C, TERMS>([s[0][k], s[1][k]], b));
        u[k] = u[k].plus(interaction::<F, C, TERMS>([r[0][k], r[1][k]], b));
    }
}

#[inline(always)]
fn add_to_row_and_column<L: Lanes>(
    lanes: L,
    m: &mut [Block<L::Cell>],
    padding: usize,
    slot: usize,
    amounts: &[L::Cell],
) {
    let own = slot / LANES;
    for (block, amounts) in amounts.as_chunks().0.iter().enumerate().skip(own) {
        let row = &mut m[start(block) + slot];
        *row = lanes.store(lanes.add(lanes.load(row), lanes.load(amounts)));
    }
    for (row, &amount) in m[start(own) + padding..start(own + 1)].iter_mut().zip(&amounts[padding..]) {
        row[slot % LANES] = row[slot % LANES].plus(amount);
    }
}
