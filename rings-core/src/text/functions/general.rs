//! Functions on files, lists and the ring itself.

use super::{Call, Function};
use crate::text::Answer;
use crate::{Error, Result};

pub(super) const FUNCTIONS: &[Function] = &[Function {
    usage: "read(\"file\")",
    arguments: 1..=1,
    help: "The one expression or list in a file, however its lines are wrapped; or the ideal in an msolve file.",
    example: ["Q[x,y]", "read(\"circle.txt\")", "x^2 + y^2 - 1"],
    run: read,
}];

fn read(call: &Call) -> Result<Answer> {
    call.argument(0, |answer| match (answer, call.scope.script) {
        (Answer::Text(path), Some(script)) => script.read(call.scope.context, path),
        _ => Err(Error::InvalidArgument("expected a file's name in double quotes".into())),
    })
}
