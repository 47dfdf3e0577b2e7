//! Writes each kind of answer in another program's syntax.

use super::Format::{self, C, Form, Maple, Mathematica, Pari, Python, Singular};
use super::Rule;
use super::evaluator::{has_imaginary_unit, on_flat_ring};
use super::names::Spellings;
use crate::dynamic::Kind;
use crate::text::Answer;
use crate::{DynRing, Error, Factorization, Fraction, Rational, Result, Ring, Value};

pub(super) struct Writer {
    pub(super) format: Format,
    pub(super) out: String,
    spellings: Spellings,
    /// The ring of the last element, and whether its `i` is the imaginary unit.
    ring: Option<(DynRing, bool)>,
}

impl Writer {
    pub(super) fn text_of(answer: &Answer, format: Format) -> Result<String> {
        let mut writer = Self { format, out: String::new(), spellings: Spellings::default(), ring: None };
        writer.answer(answer).map(|()| writer.out)
    }

    pub(super) fn enclosed(
        &mut self,
        open: &str,
        close: &str,
        inner: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.out += open;
        inner(self)?;
        self.out += close;
        Ok(())
    }

    fn joined<T>(
        &mut self,
        [open, separator, close]: [&str; 3],
        entries: impl IntoIterator<Item = T>,
        write: &dyn Fn(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.out += open;
        for (index, entry) in entries.into_iter().enumerate() {
            self.out += if index == 0 { "" } else { separator };
            write(self, entry)?;
        }
        self.out += close;
        Ok(())
    }

    fn list_marks(&self) -> [&'static str; 3] {
        match self.format {
            Mathematica | C => ["{", ", ", "}"],
            Form | Singular => ["list(", ", ", ")"],
            Pari | Maple | Python => ["[", ", ", "]"],
        }
    }

    fn imaginary_unit(&self) -> &'static str {
        match self.format {
            Form => "i_",
            Singular => "i",
            _ => "I",
        }
    }

    pub(super) fn name(&mut self, name: &str) -> Result<()> {
        if name == "i" && matches!(self.ring, Some((_, true))) {
            self.out += self.imaginary_unit();
        } else {
            self.out += self.spellings.get(name, self.format)?;
        }
        Ok(())
    }

    fn lacks(&self, what: &str) -> Error {
        Error::Unsupported(format!("the format {} has no {what}", self.format))
    }

    fn answer(&mut self, answer: &Answer) -> Result<()> {
        match answer {
            Answer::Element(ring, value) => return self.element(ring, value),
            Answer::Count(count) if self.format == C && count.bits() < 63 => self.out += &count.to_string(),
            Answer::Count(count) => return self.sum(&count.to_string()),
            Answer::Truth(truth) => {
                self.out += match self.format {
                    Mathematica | Python => ["False", "True"],
                    Maple => ["false", "true"],
                    Form | Singular | Pari | C => ["0", "1"],
                }[usize::from(*truth)];
            }
            Answer::List(entries) => return self.list(entries),
            Answer::Factorization(ring, factors) => return self.factorization(ring, factors),
            Answer::Text(text) => return self.string(text),
            Answer::Real(bounds) => return self.interval(bounds),
            Answer::Complex(parts) => {
                let marks = if self.format == Mathematica { ["", " + I*", ""] } else { self.list_marks() };
                return self.joined(marks, parts.iter(), &Self::interval);
            }
            Answer::Rules(ring, rules) => return self.rules(ring, rules),
            Answer::Float(re, im) => return self.float(*re, *im),
        }
        Ok(())
    }

    fn list(&mut self, entries: &[Answer]) -> Result<()> {
        fn row(entry: &Answer) -> Option<&[Answer]> {
            let Answer::List(row) = entry else { return None };
            (!row.is_empty() && row.iter().all(|entry| matches!(entry, Answer::Element(..)))).then_some(row)
        }
        let (marks, rows) = (self.list_marks(), entries.iter().map(row).collect::<Option<Vec<_>>>());
        let Some(rows) =
            rows.filter(|rows| !rows.is_empty() && rows.iter().all(|row| row.len() == rows[0].len()))
        else {
            return self.joined(marks, entries, &Self::answer);
        };
        let size = format!("), {}, {})", rows.len(), rows[0].len());
        let (outer, inner) = match self.format {
            Singular => (["matrix(ideal(", ", ", size.as_str()], ["", ", ", ""]),
            Pari if rows.len() == 1 => (["Mat([", "", "])"], ["", ", ", ""]),
            Pari => (["[", "; ", "]"], ["", ", ", ""]),
            Maple | Python => (["Matrix([", ", ", "])"], marks),
            Mathematica | Form | C => (marks, marks),
        };
        self.joined(outer, rows, &|writer, row| writer.joined(inner, row, &Self::answer))
    }

    /// Writes printed text of `ring`.
    pub(super) fn printed(&mut self, ring: &DynRing, text: &str) -> Result<()> {
        if self.ring.as_ref().is_none_or(|(last, _)| last != ring) {
            self.ring = Some((ring.clone(), has_imaginary_unit(ring)));
        }
        match (self.format, ring.characteristic()) {
            (C, modulus) if !modulus.is_zero() => Err(self.lacks(&format!("numbers modulo {modulus}"))),
            (Pari, modulus) if !modulus.is_zero() => {
                self.enclosed(&format!("Mod(1, {modulus})*("), ")", |writer| writer.sum(text))
            }
            _ => self.sum(text),
        }
    }

    fn element(&mut self, ring: &DynRing, value: &Value) -> Result<()> {
        if self.format == C {
            return self.in_doubles(ring, value);
        }
        let has_fractions = || ring.levels().any(|level| matches!(level.kind(), Kind::Fractions(_)));
        if self.format != Form || ring.is_zero(value) || !has_fractions() {
            return self.printed(ring, &ring.display(value).to_string());
        }
        // FORM wants each coefficient whole inside its `rat`.
        let Some(polynomials) = ring.as_polynomials() else {
            let parts = on_flat_ring(ring, std::slice::from_ref(value), &|flat, values| {
                let Kind::Fractions(field) = flat.kind() else { unreachable!("fractions stay fractions") };
                Ok(values[0]
                    .get::<Fraction<Value>>()
                    .parts()
                    .map(|part| field.base().display(part).to_string()))
            })?;
            return self.joined(["rat(", ",", ")"], &parts, &|writer, part| writer.printed(ring, part));
        };
        self.joined(
            ["", " + ", ""],
            polynomials.from_value(value.clone()).terms(),
            &|writer, (exponents, c)| {
                writer.enclosed("(", ")*", |writer| writer.element(polynomials.base(), c))?;
                let monomial = polynomials.from_terms([(exponents, polynomials.base().one())])?;
                writer.printed(ring, &polynomials.display(&monomial).to_string())
            },
        )
    }

    fn factorization(&mut self, ring: &DynRing, found: &Factorization<Value, i64>) -> Result<()> {
        if self.format != Form || !matches!(ring.kind(), Kind::Fractions(_)) {
            return self.printed(ring, &found.display(ring).to_string());
        }
        self.element(ring, found.constant())?;
        found.factors().iter().try_for_each(|(factor, power)| {
            let factor = if *power < 0 { ring.inverse(factor)? } else { factor.clone() };
            let power = if power.abs() == 1 { String::new() } else { format!("^{}", power.abs()) };
            self.enclosed("*", &power, |writer| writer.element(ring, &factor))
        })
    }

    fn rules(&mut self, ring: &DynRing, rules: &[Rule<Value>]) -> Result<()> {
        let (outer, [before, between, after]) = match self.format {
            Mathematica => (["{", ",\n ", "}"], ["", " -> ", ""]),
            Form => (["", "\n", ""], ["id ", " = ", ";"]),
            Singular => (["list(", ",\n ", ")"], ["list(", ", ", ")"]),
            Pari => (["[", ", ", "]"], ["[", ", ", "]"]),
            Maple => (["[", ",\n ", "]"], ["", " = ", ""]),
            Python => (["{", ",\n ", "}"], ["", ": ", ""]),
            C => (["", "\n", ""], ["", " = ", ";"]),
        };
        self.joined(outer, rules, &|writer, (target, terms)| {
            writer.enclosed(before, between, |writer| writer.name(target))?;
            writer.grouped(terms.len(), &|_| false, &mut |writer, index| {
                let (unknown, coefficient) = &terms[index];
                writer.enclosed("(", ")", |writer| writer.element(ring, coefficient))?;
                if unknown == "1" { Ok(()) } else { writer.enclosed("*", "", |writer| writer.name(unknown)) }
            })?;
            writer.out += after;
            Ok(())
        })
    }

    fn interval(&mut self, bounds: &[Rational; 2]) -> Result<()> {
        if self.format == C {
            // Rounding to nearest could leave the number outside.
            let [low, high] = bounds.each_ref().map(Rational::to_f64);
            if !low.next_down().is_finite() || !high.next_up().is_finite() {
                return Err(Error::TooLarge("a bound is beyond the range of C's doubles".into()));
            }
            self.out += &format!("{{{:?}, {:?}}}", low.next_down(), high.next_up());
            return Ok(());
        }
        let marks = if self.format == Mathematica { ["Interval[{", ", ", "}]"] } else { self.list_marks() };
        self.joined(marks, bounds, &|writer, bound| writer.sum(&bound.to_string()))
    }

    fn float(&mut self, re: f64, im: Option<f64>) -> Result<()> {
        let format = self.format;
        let text = |part: f64| match format {
            Mathematica => Ok(format!("{part:?}").replace('e', "*^")),
            // Singular needs a point before the exponent, and a sign in it.
            Singular => Ok(format!("{part:.16e}").replace('e', "e+").replace("+-", "-")),
            Form => Err(self.lacks("floating-point numbers")),
            _ => Ok(format!("{part:?}")),
        };
        let imaginary = im
            .map(|im| Ok::<_, Error>(format!(" + ({})*{}", text(im)?, self.imaginary_unit())))
            .transpose()?;
        self.out += &(text(re)? + &imaginary.unwrap_or_default());
        Ok(())
    }

    fn string(&mut self, text: &str) -> Result<()> {
        if self.format == Form {
            return Err(self.lacks("text"));
        }
        self.out.push('"');
        for c in text.chars() {
            match c {
                '"' | '\\' => self.out.extend(['\\', c]),
                // Two question marks can begin a trigraph.
                '?' if self.format == C => self.out += "\\?",
                '\n' | '\t' if self.format == Singular => self.out.push(c),
                '\n' => self.out += "\\n",
                '\t' => self.out += "\\t",
                _ if c.is_control() => return Err(self.lacks(&format!("way to write the character {c:?}"))),
                _ => self.out.push(c),
            }
        }
        self.out.push('"');
        Ok(())
    }
}
