//! Waiting for the disk.

use std::fs::File;
use std::io::{self, ErrorKind};

/// The codes for "not supported" that the standard library gives no kind of their own.
const UNSUPPORTED: &[i32] = if cfg!(windows) {
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    &[1, 50]
} else if cfg!(target_os = "linux") {
    // ENOTTY and ENOTSUP.
    &[25, 95]
} else {
    // The same two on macOS and the BSDs.
    &[25, 45]
};

/// Waits until a file is on its disk. A network share may not offer that, and the file is then written all the same.
pub fn sync(file: &File) -> io::Result<()> {
    let is_unsupported = |error: &io::Error| {
        matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
            || error.raw_os_error().is_some_and(|code| UNSUPPORTED.contains(&code))
    };
    file.sync_all().or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

#[cfg(all(test, target_os = "linux"))]
#[test]
fn a_file_that_cannot_be_synchronised_is_no_error() {
    let device = File::options().write(true).open("/dev/null").unwrap();
    assert!(device.sync_all().is_err() && sync(&device).is_ok());
}
