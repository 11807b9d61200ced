//! The one object that a worker holds: the files, and the problem that was last read from them.

use std::collections::BTreeMap;
use std::sync::Arc;

use qap_io::{Answer, Labelled, Message, Request, Table};
use qap_report::{Flows, Tiles};
use serde_json::{from_str, json};
use wasm_bindgen::prelude::*;

use crate::evaluation::{Evaluation, Verdict, partners};
use crate::reading::Reading;
use crate::reply::{Refusal, Reply, reply};
use crate::statement::Statement;
use crate::{command, completion, layout, search};

#[wasm_bindgen]
extern "C" {
    /// Tells the worker the cause of a panic. A failed allocation gives none, which is how the worker recognises it.
    #[wasm_bindgen(js_name = qapPanicked)]
    fn panicked(cause: &str);
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    files: BTreeMap<String, Arc<[u8]>>,
    statement: Statement,
    labelled: Option<Labelled>,
    /// Why the problem was read without the page's rules. Every layout then counts as breaking them.
    conflict: Option<Message>,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
        Self::default()
    }

    pub fn forget_files(&mut self) {
        self.files.clear();
    }

    pub fn add_file(&mut self, name: String, bytes: Vec<u8>) {
        self.files.insert(name, bytes.into());
    }

    pub fn add_rows(&mut self, name: String, rows: &str) -> Reply<()> {
        self.add_file(name, qap_io::table_file(from_str::<Vec<Vec<String>>>(rows)?));
        Ok(())
    }

    pub fn propose_roles(&self, names: Vec<String>, taken: Vec<String>) -> Reply {
        reply(qap_io::propose_roles(&self.request(), &names, &taken))
    }

    pub fn excerpt(&self, table: &str, encoding: Option<String>, window: &str) -> Reply {
        let (mut request, table, [corner, most]) =
            (self.request(), from_str::<Table>(table)?, from_str(window)?);
        if let Some(encoding) = encoding {
            request.set("encoding", encoding)?;
        }
        reply(qap_io::excerpt(&request, &table, corner, most)?)
    }

    /// If only the page's rules are at fault, the problem is read without them, so that it can still be shown and mended.
    pub fn read(&mut self, statement: &str) -> Reply {
        (self.statement, self.labelled) = (from_str(statement)?, None);
        let (labelled, conflict) = match self.statement.read(&self.request()) {
            Err(error) if !self.statement.rules.is_empty() => {
                let mut without_rules: Statement = from_str(statement)?;
                without_rules.rules.clear();
                (without_rules.read(&self.request())?, Some(error.message))
            }
            labelled => (labelled?, None),
        };
        self.conflict = conflict.clone();
        reply(Reading::of(self.labelled.insert(labelled), conflict))
    }

    pub fn floor(&self) -> Reply {
        let labelled = self.labelled()?;
        let flows = Flows::heaviest(labelled.facilities.len(), &Vec::from_iter(labelled.drawn_flows()));
        reply(json!({ "tiles": Tiles::of(labelled), "flows": flows }))
    }

    /// A whole assignment that keeps the wished location of each facility if it can. -1 is no wish.
    pub fn complete(&self, wishes: &[i32]) -> Reply<Vec<usize>> {
        Ok(completion::complete(
            self.labelled()?,
            &Vec::from_iter(wishes.iter().map(|&at| at.try_into().ok())),
        ))
    }

    /// The same for blocks. A facility without one has numbers that are not finite.
    pub fn complete_blocks(&self, wishes: &[f64]) -> Reply<Vec<f64>> {
        Ok(layout::of_blocks(&completion::complete_blocks(self.site()?, layout::blocks(wishes))))
    }

    pub fn exchange(&self, blocks: &[f64], first: usize, second: usize) -> Reply<Vec<f64>> {
        Ok(layout::of_blocks(&self.site()?.rearranged(&layout::blocks(blocks), Some([first, second]))))
    }

    pub fn evaluate(&self, assignment: &[f64], bound: Option<String>) -> Reply {
        reply(Evaluation::of(&self.answer(assignment, bound)?))
    }

    pub fn compare(&self, after: &[f64], before: &[f64]) -> Reply {
        reply(Verdict::of_move(&self.answer(before, None)?, self.answer(after, None)?))
    }

    pub fn partners(&self, assignment: &[f64], facility: usize) -> Reply {
        reply(partners(&self.answer(assignment, None)?, facility))
    }

    pub fn write(&self, format: &str, assignment: &[f64], bound: Option<String>) -> Reply<Vec<u8>> {
        let answer = self.answer(assignment, bound)?;
        match format {
            "csv" => Ok(qap_report::to_csv(&answer).into_bytes()),
            "part" => Ok(qap_report::to_part(&answer).into_bytes()),
            "svg" => Ok(qap_report::to_svg(&answer).into_bytes()),
            "xlsx" => qap_report::to_xlsx(&answer).map_err(Refusal::saying),
            _ => Err(Refusal::saying(format!("there is no format {format}"))),
        }
    }

    pub fn command_lines(&self, goal: &str, layout_file: &str) -> Reply {
        reply(command::lines(&self.statement, self.labelled()?, &from_str(goal)?, layout_file)?)
    }

    /// A zip archive of the files that the command lines name.
    pub fn command_files(&self, assignment: &[f64], layout_file: &str) -> Reply<Vec<u8>> {
        let is_used = |name: &str| {
            self.statement.tables.iter().any(|it| it.table.file == name && it.table.role.is_some())
        };
        let files =
            self.files.iter().map(|(name, bytes)| (&**name, &**bytes)).filter(|(name, _)| is_used(name));
        command::archive(files.chain([(layout_file, &*self.write("csv", assignment, None)?)]))
    }

    pub fn search(&self, statement: &str, goal: &str, layout: Option<Vec<f64>>) -> Reply {
        reply(search::search(
            from_str::<Statement>(statement)?.read(&self.request())?,
            &from_str(goal)?,
            layout,
        )?)
    }
}

impl Engine {
    fn request(&self) -> Request {
        let mut request = Request::default();
        self.files.iter().for_each(|(name, bytes)| _ = request.add_file(name, bytes.clone()));
        request
    }

    fn labelled(&self) -> Reply<&Labelled> {
        self.labelled.as_ref().ok_or_else(|| Refusal::saying("no problem has been read"))
    }

    fn site(&self) -> Reply<&qap_core::Site> {
        self.labelled()?.site.as_deref().ok_or_else(|| Refusal::saying("the problem has no blocks"))
    }

    fn answer(&self, assignment: &[f64], bound: Option<String>) -> Reply<Answer<'_>> {
        let mut answer = layout::evaluate(self.labelled()?, assignment)?;
        answer.broken.extend(self.conflict.clone());
        answer.earlier_bound = bound.as_deref().map(str::parse).transpose()?;
        Ok(answer)
    }
}
