//! Chooses the ring of a statement when none is set, from the statement, the values that it uses and the files
//! that it reads.

use super::Surroundings;
use super::file::in_file;
use crate::text::Answer;
use crate::text::context::Context;
use crate::text::fault::{Parsed, at};
use crate::text::files::Survey;
use crate::text::lexer::{Lexer, Token};

pub(super) fn evaluate(
    start: &Lexer,
    script: &Surroundings,
    evaluate_in: &dyn Fn(&Context) -> Parsed<Answer>,
) -> Parsed<Answer> {
    let (mut survey, mut lexer) = (Survey::default(), start.clone());
    survey.expression(start.clone(), Some(script))?;
    let may_read = start.text.contains("read");
    while may_read && lexer.token != Token::End {
        let is_read = lexer.spelling() == "read";
        lexer.advance();
        if is_read && lexer.eat('(') && lexer.token == Token::Quoted {
            let path = lexer.unquoted();
            at(lexer.span, || {
                let text = script.files.load(path)?;
                survey.file(&text).map_err(|fault| in_file(fault.locate(&text), path))
            })?;
        }
    }
    let warnings = std::mem::take(&mut survey.warnings);
    survey.evaluate(start.span, &|context| {
        // What an attempt in a smaller ring had to say no longer holds.
        script.warnings.take();
        warnings.iter().for_each(|warning| script.warn(warning));
        evaluate_in(context)
    })
}
