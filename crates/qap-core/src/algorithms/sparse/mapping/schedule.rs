//! The parts that each kind of space gets.

use std::cell::{OnceCell, RefCell};

use super::{
    anneal::{Extra, Heat, anneal},
    divided::Divided,
    embedding,
    growth::grow,
    instance::Instance,
    line,
    race::{Constructor, race},
    stretch::stretch,
};
use crate::{
    algorithms::{
        multilevel::{Experience, Finish},
        pace::Effort,
    },
    engine::SparseSearch,
    kernel::Ruler,
};

/// The parts of an attempt's effort that come before its last annealing.
const COARSE_PART: f64 = 0.4;
/// The part of each round on a hierarchy that goes to swaps.
const SWAPS_PART: f64 = 0.3;
/// If the set-up took more than this share of the budget, the multilevel method might not end within it.
const TIME_FOR_LEVELS: f64 = 0.22;
/// The multilevel method is slow, and rarely beats a layout that has less than this [`stretch`].
const WELL_DRAWN: f32 = 1.45;
/// After such a layout, it is tried only if less than this share of the budget has gone.
const AMPLE_TIME: f64 = 0.008;
/// With so few, plain annealing may beat every other constructor.
const FEW_CELLS: usize = 400;

pub(super) fn on_floor<'a, R: Ruler>(
    instance: &Instance<R>,
    divided: &dyn Fn(&SparseSearch) -> Option<&'a Divided>,
    search: &mut SparseSearch,
) -> Option<()> {
    let (graph, cells, extra) = (&instance.graph, &instance.cells, instance.extra(search.problem));
    grow(graph, cells, search, |mut layout, search| _ = instance.offer(&mut layout, search));
    // Faint flows would spoil the hop counts.
    let heavy = graph.without_faint_edges();
    let heavy = heavy.as_ref().unwrap_or(graph);
    let by_embedding =
        |effort, search: &mut SparseSearch| embedding::lay_out(instance, heavy, effort, search);
    let by_embedding_without_shortcuts = |effort: Effort, search: &mut SparseSearch| {
        let local = embedding::without_shortcuts(heavy, effort.part(0.4, &search.monitor), search)?;
        embedding::lay_out(instance, &local, effort, search)
    };
    let by_melting = |effort, search: &mut SparseSearch| melt(instance, extra.as_ref(), effort, search);

    if extra.is_none() && is_even_line(instance) {
        let lengths = &vec![1.0; cells.len()];
        let by_levels = |effort: Effort, search: &mut SparseSearch| {
            Some(line::by_levels(graph, lengths, effort.part(COARSE_PART, &search.monitor), search))
        };
        let improve = |order: &mut Vec<u32>, effort: Effort, search: &mut SparseSearch| {
            line::anneal(graph, lengths, order, effort, search);
        };

        return race(instance, &[&by_embedding, &by_levels, &by_melting], improve, search);
    }
    let (experience, is_tried) = (RefCell::new(Experience::default()), OnceCell::new());
    let by_levels = |effort: Effort, search: &mut SparseSearch| {
        let is_worth_trying = || {
            search.monitor.share_used() < AMPLE_TIME
                || extra.is_some()
                || stretch(instance, &instance.layout_of(search.monitor.best())) > WELL_DRAWN
        };
        is_tried.get_or_init(is_worth_trying).then_some(())?;
        let (divided, effort) = (divided(search)?, effort.part(COARSE_PART, &search.monitor));
        Some(instance.completed(
            &divided.placed,
            &divided.multilevel.lay_out(&mut experience.borrow_mut(), effort, search)?,
        ))
    };
    let heat = (Heat::Cost(0.15), 0.25);
    let improve = |layout: &mut Vec<u32>, effort, search: &mut SparseSearch| {
        _ = anneal(graph, cells, layout, extra.as_ref(), heat, effort, search)
    };
    let mut constructors: [Constructor; 4] =
        [&by_embedding, &by_embedding_without_shortcuts, &by_levels, &by_melting];
    // A graph that suits a machine of three dimensions is only a few hops across, which makes coordinates from hop
    // counts rough. The multilevel method goes first there.
    if cells.nearest_count() > 4 && search.monitor.share_used() < TIME_FOR_LEVELS {
        constructors[..3].rotate_right(1);
    }
    race(instance, &constructors, improve, search)
}

pub(super) fn on_tree<R: Ruler>(
    instance: &Instance<R>,
    levels: &[(usize, f32)],
    divided: Option<&Divided>,
    search: &mut SparseSearch,
) -> Option<()> {
    let (graph, cells, extra) = (&instance.graph, &instance.cells, instance.extra(search.problem));
    // Warm enough to rearrange the smallest groups, but not the partitions above them.
    let lowest_step = levels[1.min(levels.len() - 1)].1 - levels[0].1;
    let heat = (Heat::Distance(0.6, lowest_step), 1.2);
    let improve = |layout: &mut Vec<u32>, effort, search: &mut SparseSearch| {
        _ = anneal(graph, cells, layout, extra.as_ref(), heat, effort, search)
    };
    let by_melting = |effort, search: &mut SparseSearch| melt(instance, extra.as_ref(), effort, search);
    if let Some(divided) = divided {
        let finish = Finish {
            part: SWAPS_PART,
            layout_of: &|cells| instance.completed(&divided.placed, cells),
            cells_of: &|layout| divided.cells_of(layout),
            offer: &|layout, search| instance.offer(layout, search),
            improve: &|mut layout, effort, search| {
                improve(&mut layout, effort, search);
                Some(layout)
            },
        };
        let until = if needs_melting(instance, extra.as_ref()) { 0.5 } else { 1.0 };
        divided.multilevel.run(|_| until, finish, search)?;
    }
    race(instance, &[&by_melting], improve, search)
}

/// The other constructors mainly bring neighbours together. Does the problem want something else?
fn needs_melting<R: Ruler>(instance: &Instance<R>, extra: Option<&Extra>) -> bool {
    let graph = &instance.graph;
    let repels =
        || (0..graph.nodes() as u32).flat_map(|node| graph.edges(node)).any(|edge| edge.weight < 0.0);
    graph.nodes() <= FEW_CELLS || extra.is_some() || repels()
}

/// Anneals from so hot that nothing is left of the layout.
fn melt<R: Ruler>(
    instance: &Instance<R>,
    extra: Option<&Extra>,
    effort: Effort,
    search: &mut SparseSearch,
) -> Option<Vec<u32>> {
    let (graph, cells) = (&instance.graph, &instance.cells);
    needs_melting(instance, extra).then_some(())?;
    let mut layout = instance.layout_of(search.monitor.best());
    anneal(
        graph,
        cells,
        &mut layout,
        extra,
        (Heat::RandomMoves, 0.25),
        effort.part(0.7, &search.monitor),
        search,
    );
    Some(layout)
}

/// Whether the cells are one step apart along a straight line.
fn is_even_line<R: Ruler>(instance: &Instance<R>) -> bool {
    let (cells, last) = (&instance.cells, instance.cells.len() as u32 - 1);
    let step = cells.between(0, last) / last as f32;
    step > 0.0 && (0..last).all(|cell| (cells.between(cell, cell + 1) - step).abs() < 0.01 * step)
}
