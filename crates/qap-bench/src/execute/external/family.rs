//! Finds and kills a program's descendants, as far as each system allows.

pub use adoption::{adopt_orphans, kill_orphans};
pub use group::{kill_group, set_apart, was_told_to_stop};

#[cfg(unix)]
mod group {
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::process::{Command, ExitStatus};

    use rustix::process::{Pid, Signal, kill_process_group};
    use signal_hook::consts::{SIGINT, SIGTERM};

    /// Gives the process a group of its own, which the terminal's Ctrl-C does not reach.
    pub fn set_apart(command: &mut Command) {
        command.process_group(0);
    }

    pub fn kill_group(leader: u32) {
        if let Some(leader) = i32::try_from(leader).ok().and_then(Pid::from_raw) {
            // The group may be empty already.
            let _ = kill_process_group(leader, Signal::KILL);
        }
    }

    /// A shell passes on its child's signal as an exit status above 128.
    pub fn was_told_to_stop(status: ExitStatus) -> bool {
        matches!(status.signal().or(status.code().map(|code| code - 128)), Some(SIGINT | SIGTERM))
    }
}

#[cfg(windows)]
mod group {
    use std::os::windows::process::CommandExt;
    use std::process::{Command, ExitStatus};

    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

    pub fn set_apart(command: &mut Command) {
        command.creation_flags(CREATE_NEW_PROCESS_GROUP);
    }

    pub fn kill_group(leader: u32) {
        let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &leader.to_string()]).output();
    }

    pub fn was_told_to_stop(_: ExitStatus) -> bool {
        false
    }
}

/// Catches the descendants that have left the group, as `setsid`, `timeout` and `mpirun` do.
#[cfg(target_os = "linux")]
mod adoption {
    use std::fs;

    use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, set_child_subreaper, wait};

    /// Makes this process the parent of any descendant whose own parent dies.
    pub fn adopt_orphans() {
        // Where this is refused, the group is still killed.
        let _ = set_child_subreaper(Some(getpid()));
    }

    /// Each death may hand us more children, so this goes on until none is left that we can kill.
    pub fn kill_orphans() {
        while let Ok(reaped) = wait(WaitOptions::NOHANG) {
            if reaped.is_none() {
                let killed = children().filter(|&child| kill_process(child, Signal::KILL).is_ok()).count();
                if killed == 0 || wait(WaitOptions::empty()).is_err() {
                    return;
                }
            }
        }
    }

    fn children() -> impl Iterator<Item = Pid> {
        fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(|entry| {
            let id = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
            let stat = fs::read(entry.path().join("stat")).ok()?;
            // The line reads "id (name) state parent …", and the name may hold anything.
            let parent: u32 =
                String::from_utf8_lossy(&stat).rsplit_once(") ")?.1.split(' ').nth(1)?.parse().ok()?;
            (parent == std::process::id()).then_some(id)
        })
    }
}

#[cfg(not(target_os = "linux"))]
mod adoption {
    pub fn adopt_orphans() {}

    pub fn kill_orphans() {}
}
