//! The layout for a spreadsheet.

use qap_io::Answer;
use qap_text::to_csv_field as field;

/// The columns `facility` and `location`, or those of blocks.
pub fn to_csv(answer: &Answer) -> String {
    if let Some(blocks) = &answer.blocks {
        return qap_io::blocks_as_csv(&answer.labelled.facilities, blocks);
    }
    let rows = answer
        .placements()
        .map(|(facility, location)| format!("{},{}\n", field(facility), field(location.unwrap_or_default())));
    "facility,location\n".to_owned() + &rows.collect::<String>()
}
