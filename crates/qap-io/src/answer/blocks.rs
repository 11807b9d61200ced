//! Solves or evaluates a problem whose departments have areas or lengths.

use qap_core::{Block, Fault, Progress, Proof, Simd, Site, SparseProblem};

use super::options::Options;
use super::record::{Answer, Search};
use crate::any_problem::AnyProblem;
use crate::cost::Cost;
use crate::message::{Error, Message, named};
use crate::problem::Labelled;

impl Labelled {
    /// Costs a block for each department, and names each fault. See [`Self::has_blocks`].
    pub fn evaluate_blocks(&self, blocks: &[Block]) -> Result<Answer<'_>, Error> {
        let (problem, site) = self
            .with_site()
            .ok_or_else(|| Error::refusal("only a problem with areas or lengths has blocks"))?;
        let placed =
            AnyProblem::Sparse(problem.with_distances(site.distances(blocks).map_err(Error::refusal)?));
        let assignment = Vec::from_iter(0..blocks.len());
        Ok(Answer {
            labelled: self,
            cost: placed.cost(&assignment).map_err(Error::refusal)?,
            assignment,
            broken: self.faults_of_blocks(site, blocks, &placed),
            search: None,
            earlier_bound: None,
            blocks: Some(blocks.to_vec()),
            placed: Some(placed),
        })
    }

    pub(super) fn with_site(&self) -> Option<(&SparseProblem, &Site)> {
        let AnyProblem::Sparse(problem) = &self.problem else { return None };
        Some((problem, self.site.as_deref()?))
    }

    /// Today's blocks may break a limit or a rule, which may be the reason to change them. They must be a layout, though.
    pub(super) fn check_start_blocks(&self) -> Result<(), Error> {
        let Some((site, start)) = self.site.as_deref().zip(self.start_blocks.as_deref()) else {
            return Ok(());
        };
        let faults = site
            .faults(start)
            .into_iter()
            .filter(|(_, fault)| matches!(fault, Fault::Size | Fault::Outside | Fault::Overlap(_)));
        let faults = Vec::from_iter(
            faults.map(|(index, fault)| Message(self.describe_fault(site, start, index, fault))),
        );
        if faults.is_empty() {
            Ok(())
        } else {
            Err(Error::refusal(format!("{} is no layout:{}", named("start"), Message::listed(&faults).0)))
        }
    }

    pub(super) fn search_blocks(
        &self,
        (problem, site): (&SparseProblem, &Site),
        options: &Options,
        is_proof: bool,
    ) -> Result<Answer<'_>, Error> {
        self.check()?;
        let (identity, save) = (Vec::from_iter(0..site.departments.len()), |_: &_| ());
        let report = |best: &Progress<f64>, blocks: &[Block]| {
            options.on_best.iter().for_each(|report| report(&best.map(Cost::Decimal), &identity));
            options.on_blocks.iter().for_each(|report| report(&best.map(Cost::Decimal), blocks));
        };
        let mut solver =
            options.target.into_iter().fold(options.solver(), |solver, cost| solver.target(cost.to_f64()));
        if is_proof {
            solver = solver
                .until_proved(options.proof_files.map_or_else(Proof::default, |files| files.proof(&save)));
        }
        let (start, explained) = (self.start_blocks.as_deref(), |error| self.explained(&error));
        let (outcome, blocks) = solver.solve_blocks(problem, site, start, &report).map_err(explained)?;
        let today = start.map(|start| self.evaluate_blocks(start)).transpose()?;
        let search = Search {
            outcome: outcome.map(Cost::Decimal),
            start_cost: today.map(|today| today.cost),
            algorithm: options.algorithm.name(),
            seed: options.seed,
            threads: options.thread_count(),
            simd: Simd::detect().map_err(explained)?,
            is_proof,
        };
        Ok(Answer { search: Some(search), ..self.evaluate_blocks(&blocks)? })
    }
}
