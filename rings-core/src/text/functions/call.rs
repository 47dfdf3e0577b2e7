//! The arguments of a call, in the forms that functions want them.

use std::borrow::Cow;
use std::cell::Cell;

use super::Function;
use crate::foundations::control;
use crate::foundations::error::catch;
use crate::text::Answer;
use crate::text::expression::{Extent, Meaning};
use crate::text::fault::{Fault, Parsed, Span, quoted};
use crate::text::lexer::{Lexer, Token};
use crate::text::scope::{Scope, Script};
use crate::text::script::Surroundings;
use crate::{DynRing, Error, Integer, Random, Result, Ring, Value};

pub(super) struct Argument<'s> {
    /// The `x` of `x = 1`.
    pub(super) label: Option<String>,
    pub(super) value: Cow<'s, Answer>,
    span: Span,
}

/// The named list that is the whole of the next argument. A large matrix takes longer to copy than to multiply.
fn named_list<'s>(scope: Scope, script: &'s Surroundings<'s>, lexer: &mut Lexer) -> Option<&'s Answer> {
    let name = (lexer.token == Token::Name).then(|| lexer.name())?;
    let list = script.value(&name).filter(|answer| matches!(answer, Answer::List(_)))?;
    let is_whole = lexer.ahead().is(',') || lexer.ahead().is(')');
    (is_whole && !scope.context.symbols.contains_key(&*name) && !script.is_from_another_ring(&name)).then(
        || {
            lexer.advance();
            list
        },
    )
}

fn read_arguments<'s>(
    function: &Function,
    scope: Scope,
    script: &'s Surroundings<'s>,
    lexer: &mut Lexer,
) -> Parsed<Vec<Argument<'s>>> {
    let mut position = 0;
    lexer.separated(')', |lexer| {
        let start = lexer.span;
        let label = (lexer.token == Token::Name && lexer.ahead().is('=')).then(|| lexer.name().into_owned());
        if label.is_some() {
            lexer.advance();
            lexer.advance();
        }
        let value = match function.takes_integer_at(position) {
            true => Cow::Owned(Answer::Count(scope.integer(lexer, Extent::Sum)?)),
            false => match named_list(scope, script, lexer) {
                Some(list) => Cow::Borrowed(list),
                None => Cow::Owned(scope.answer(lexer)?),
            },
        };
        position += 1;
        Ok(Argument { label, value, span: start.to(lexer.previous) })
    })
}

/// A call whose number of arguments is known to suit. An accessor that fails puts the caret on its argument.
pub(in crate::text) struct Call<'s> {
    pub(super) scope: Scope<'s>,
    pub(super) script: &'s Surroundings<'s>,
    pub(super) arguments: Vec<Argument<'s>>,
    blamed: Cell<Span>,
}

impl<'s> Call<'s> {
    /// `lexer` is at the parenthesis after the function's `name`.
    pub(in crate::text) fn read_and_run(
        function: &Function,
        scope: Scope<'s>,
        script: &'s Surroundings<'s>,
        name: Span,
        lexer: &mut Lexer,
    ) -> Parsed<Answer> {
        let arguments = read_arguments(function, scope, script, lexer)?;
        let (usage, span) = (function.usage, name.to(lexer.previous));
        if !function.arguments.contains(&arguments.len()) {
            let amount = if arguments.len() < *function.arguments.start() { "few" } else { "many" };
            return Err(Fault::syntax(span, format!("too {amount} arguments for `{usage}`")));
        }
        if let Some(labelled) =
            arguments.iter().find(|argument| argument.label.is_some() && !usage.contains('='))
        {
            return Err(Fault::syntax(labelled.span, format!("`{usage}` takes no `=`")));
        }
        let call = Self { scope: scope.in_ring(), script, arguments, blamed: Cell::new(span) };
        catch(|| (function.run)(&call)).flatten().map_err(|error| Fault::new(call.blamed.get(), error))
    }

    /// The current ring, to which every element among the arguments is brought.
    pub(super) fn ring(&self) -> &'s DynRing {
        &self.scope.context.ring
    }

    pub(super) fn count(&self) -> usize {
        self.arguments.len()
    }

    /// Converts argument number `index`.
    pub(super) fn argument<'c, T>(
        &'c self,
        index: usize,
        convert: impl FnOnce(&'c Answer) -> Result<T>,
    ) -> Result<T> {
        let argument = &self.arguments[index];
        convert(&argument.value).inspect_err(|_| self.blamed.set(argument.span))
    }

    pub(super) fn element(&self, index: usize) -> Result<Value> {
        self.argument(index, |answer| self.scope.coerce(answer))
    }

    pub(super) fn is_list(&self, index: usize) -> bool {
        matches!(*self.arguments[index].value, Answer::List(_))
    }

    /// A list of elements.
    pub(super) fn elements(&self, index: usize) -> Result<Vec<Value>> {
        self.argument(index, |answer| self.elements_of(answer))
    }

    pub(super) fn elements_of(&self, answer: &Answer) -> Result<Vec<Value>> {
        let Answer::List(entries) = answer else { return Err(answer.is_not("a list, such as `[f, g]`")) };
        entries.iter().map(|entry| self.scope.coerce(entry)).collect()
    }

    /// The elements given as `f, g, ...` or as one list.
    pub(super) fn all_elements(&self) -> Result<Vec<Value>> {
        if self.count() == 1 && self.is_list(0) {
            return self.elements(0);
        }
        (0..self.count()).map(|index| self.element(index)).collect()
    }

    /// The value of a parameter called `n` or `k`.
    pub(super) fn integer(&self, index: usize) -> Result<&Integer> {
        self.argument(index, |answer| match answer {
            Answer::Count(n) => Ok(n),
            _ => Err(answer.is_not("an integer")),
        })
    }

    /// As [`integer`](Self::integer), from 0 to 2^32 - 1.
    pub(super) fn natural(&self, index: usize) -> Result<u32> {
        let n = self.integer(index)?.to_u64().and_then(|n| u32::try_from(n).ok());
        self.argument(index, |_| {
            n.ok_or_else(|| Error::InvalidArgument("expected an integer from 0 to 2^32 - 1".into()))
        })
    }

    /// The name of a variable, which may belong to the coefficients or to the numerators.
    pub(super) fn variable(&self, index: usize) -> Result<String> {
        self.argument(index, |answer| self.variable_of(&self.scope.coerce(answer)?))
    }

    pub(super) fn variable_of(&self, value: &Value) -> Result<String> {
        let name = self.ring().display(value).to_string();
        self.require_variable(&name).map(|()| name)
    }

    pub(super) fn require_variable(&self, name: &str) -> Result<()> {
        if self.ring().has_free_variable(name) {
            return Ok(());
        }
        let kind = if self.scope.is_symbol(name) { "free variable" } else { "variable" };
        Err(Error::InvalidArgument(format!("{} is not a {kind} of {}", quoted(name), self.ring())))
    }

    /// The text in quotes that is argument number `index`, or `default` if there are fewer.
    pub(super) fn text_or<'c>(&'c self, index: usize, default: &'c str) -> Result<&'c str> {
        if index >= self.count() {
            return Ok(default);
        }
        self.argument(index, |answer| match answer {
            Answer::Text(text) => Ok(text.as_str()),
            _ => Err(answer.is_not("a name in double quotes")),
        })
    }

    /// The image of the first argument, or of each entry if it is a list or a matrix.
    pub(super) fn map_first(&self, image: &dyn Fn(&Value) -> Result<Value>) -> Result<Answer> {
        self.map_entries(&self.arguments[0].value, image)
    }

    fn map_entries(&self, answer: &Answer, image: &dyn Fn(&Value) -> Result<Value>) -> Result<Answer> {
        if let Answer::List(entries) = answer {
            return entries
                .iter()
                .map(|entry| self.map_entries(entry, image))
                .collect::<Result<_>>()
                .map(Answer::List);
        }
        Ok(self.answer(image(&self.argument(0, |_| self.scope.coerce(answer))?)?))
    }

    /// A generator that differs from statement to statement, although each starts from the same seed.
    pub(super) fn random(&self) -> Random {
        Random::new(control::random().word() ^ self.script.statements)
    }

    pub(super) fn needs_polynomials(&self) -> Error {
        self.ring().needs_polynomials()
    }

    /// An element of the current ring as an answer.
    pub(super) fn answer(&self, value: Value) -> Answer {
        Answer::Element(self.ring().clone(), value)
    }

    pub(super) fn answers(&self, values: impl IntoIterator<Item = Value>) -> Answer {
        Answer::List(values.into_iter().map(|value| self.answer(value)).collect())
    }
}
