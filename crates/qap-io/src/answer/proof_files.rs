//! The folders of a proof: its own checkpoint, or those of the parts to merge.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, bail, ensure};
use qap_core::{Checkpoint, Proof};

use crate::disk::sync;
use crate::message::{Error, named};

const CHECKPOINT: &str = "checkpoint";
const DRAFT: &str = "checkpoint.new";
const LOCK: &str = "lock";
/// How many missing or unfinished shards a message names.
const SHARDS_LISTED: usize = 10;

/// What `--checkpoint`, `--shard` and `--merge` ask for, with the files that they name.
#[derive(Default)]
pub struct ProofFiles {
    shard: Option<(usize, usize)>,
    /// Whether this is a dry run, which asks the solver for checkpoints but writes none.
    is_trial: bool,
    /// The checkpoint's folder, and a locked file that keeps other processes out of it while this one runs.
    own: Option<(PathBuf, File)>,
    resumed: Option<Checkpoint>,
    parts: Vec<Checkpoint>,
    /// The folders to merge that hold no checkpoint.
    empty: Vec<PathBuf>,
    failure: Mutex<Option<String>>,
}

impl ProofFiles {
    /// Makes the checkpoint's folder if need be, and reads every checkpoint.
    pub fn open(checkpoint: Option<&Path>, shard: Option<&str>, merge: &[PathBuf]) -> Result<Self, Error> {
        Self::try_to_open(checkpoint, shard, merge).map_err(|cause| Error::new(&cause, Vec::new()))
    }

    fn try_to_open(checkpoint: Option<&Path>, shard: Option<&str>, merge: &[PathBuf]) -> Result<Self> {
        let [checkpoint_name, shard_name, merge_name] = ["checkpoint", "shard", "merge"].map(named);
        ensure!(
            merge.is_empty() || checkpoint.is_none() && shard.is_none(),
            "{merge_name} goes with neither {checkpoint_name} nor {shard_name}"
        );
        ensure!(
            shard.is_none() || checkpoint.is_some(),
            "{shard_name} needs {checkpoint_name}, the folder that is merged later"
        );
        let numbers = |text: &str| {
            text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()))
        };
        let refusal = || format!("{shard_name} must be I/N with I from 0 to N − 1, such as 0/4");
        let shard = shard
            .map(|text| numbers(text).filter(|(index, count)| index < count).with_context(refusal))
            .transpose()?;
        let own = checkpoint.map(|folder| lock(folder).map(|lock| (folder.to_owned(), lock))).transpose()?;
        let resumed = checkpoint.map(read).transpose()?.flatten();
        let (mut parts, mut empty) = (Vec::new(), Vec::new());
        for folder in merge {
            match read(folder)? {
                Some(part) => parts.push(part),
                None => empty.push(folder.clone()),
            }
        }
        if let ([], [first, ..]) = (&parts[..], &empty[..]) {
            bail!("there is nothing to merge: {} holds no checkpoint", first.display());
        }
        Ok(Self { shard, own, resumed, parts, empty, ..Self::default() })
    }

    /// For a dry run. The solver refuses it if it would refuse a proof with checkpoints, but nothing is written.
    pub fn trial() -> Self {
        Self { is_trial: true, ..Self::default() }
    }

    pub(super) fn is_shard(&self) -> bool {
        self.shard.is_some()
    }

    /// Whether an earlier run left a checkpoint.
    pub fn resumes(&self) -> bool {
        self.resumed.is_some()
    }

    /// `save` should call [`Self::save`].
    pub(super) fn proof<'a, N>(&'a self, save: &'a (dyn Fn(&Checkpoint) + Sync)) -> Proof<'a, N> {
        let (index, count) = self.shard.unwrap_or((0, 1));
        let proof = Proof::default().shard(index, count);
        match (&self.own, &self.resumed) {
            (Some(_), Some(resumed)) => proof.on_checkpoint(save).resume(resumed),
            (Some(_), None) => proof.on_checkpoint(save),
            (None, _) if self.is_trial => proof.on_checkpoint(save),
            (None, _) if self.parts.is_empty() => proof,
            (None, _) => proof.merge(&self.parts),
        }
    }

    /// Replaces the checkpoint in one step, so that a kill leaves the old or the new.
    pub(super) fn save(&self, checkpoint: &Checkpoint) {
        let Some((folder, _)) = &self.own else { return };
        let replace = || {
            // The file is closed first, as Windows may refuse to rename one that is open.
            File::create(folder.join(DRAFT))
                .and_then(|mut draft| draft.write_all(&checkpoint.to_bytes()).and_then(|()| sync(&draft)))?;
            fs::rename(folder.join(DRAFT), folder.join(CHECKPOINT))
        };
        let failure = replace()
            .err()
            .map(|error| format!("cannot write the checkpoint in {}: {error}", folder.display()));
        *self.failure.lock().unwrap_or_else(PoisonError::into_inner) = failure;
    }

    /// Why the latest checkpoint was not written.
    pub fn failure(&self) -> Option<String> {
        self.failure.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Why the parts to merge are no proof, if they are none.
    pub fn what_is_lacking(&self) -> Option<String> {
        let count = self.parts.first()?.shard().1;
        let copies = |index: usize| self.parts.iter().filter(move |part| part.shard().0 == index);
        let state = |index: usize| match copies(index).next() {
            None => Some(format!("shard {index}/{count} is missing")),
            Some(_) if copies(index).any(Checkpoint::is_finished) => None,
            Some(_) => Some(format!("shard {index}/{count} is not finished")),
        };
        let mut reasons = Vec::from_iter((0..count).filter_map(state).take(SHARDS_LISTED + 1));
        if reasons.is_empty() {
            return None;
        } else if let Some(last) = reasons.get_mut(SHARDS_LISTED) {
            *last = "so are others".to_owned();
        }
        reasons.extend(self.empty.first().map(|folder| format!("{} holds no checkpoint", folder.display())));
        Some(format!("the merge is no proof: {}", reasons.join("; ")))
    }
}

fn lock(folder: &Path) -> Result<File> {
    let open = || {
        fs::create_dir_all(folder)?;
        // Windows cannot lock a file that is open only for appending.
        File::options().read(true).write(true).create(true).truncate(false).open(folder.join(LOCK))
    };
    let file = open().with_context(|| format!("cannot write in {}", folder.display()))?;
    // Some network file systems have no locks, and a proof can go on without one.
    ensure!(
        !matches!(file.try_lock(), Err(TryLockError::WouldBlock)),
        "another proof is running in {}",
        folder.display()
    );
    Ok(file)
}

fn read(folder: &Path) -> Result<Option<Checkpoint>> {
    let file = folder.join(CHECKPOINT);
    match fs::read(&file) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => bail!("cannot read {}: {error}", file.display()),
        Ok(bytes) => Ok(Some(Checkpoint::from_bytes(&file.display().to_string(), &bytes)?)),
    }
}
