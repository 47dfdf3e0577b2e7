//! Runs the jobs of a modular method, batch by batch.

use super::{Gathered, Image, Job, PRIME_BITS, PrimeSupply};
use crate::foundations::control::{checkpoint, parallel_map_if, report, threads};
use crate::{Integer, Result, Zp64};

/// The primes, the images so far, and the policy of one run of a modular method.
pub(crate) struct Driver<'a> {
    /// What the reports of progress count.
    stage: &'static str,
    supply: PrimeSupply<'a>,
    is_parallel: bool,
    growth: usize,
    patience: usize,
    wanted_bits: u64,
    dropped: usize,
    gathered: Gathered,
}

impl<'a> Driver<'a> {
    /// A driver with the listed primes of [`PRIME_BITS`], one thread, and endless patience.
    pub(crate) fn new(stage: &'static str) -> Self {
        Self::with_primes(stage, PrimeSupply::listed(PRIME_BITS))
    }

    pub(crate) fn with_primes(stage: &'static str, supply: PrimeSupply<'a>) -> Self {
        let gathered = Gathered::default();
        Self {
            stage,
            supply,
            is_parallel: false,
            growth: 8,
            patience: usize::MAX,
            wanted_bits: 0,
            dropped: 0,
            gathered,
        }
    }

    /// Shares the jobs among threads if a batch `is_large`: a millisecond or more.
    pub(crate) fn parallel_if(mut self, is_large: bool) -> Self {
        self.is_parallel = is_large;
        self
    }

    /// Makes each batch add one part in `growth` to the images. That part bounds the jobs wasted at the end, and
    /// `growth` the attempts to combine for each doubling. The default of 8 assumes that jobs cost more.
    pub(crate) fn growth(mut self, growth: usize) -> Self {
        self.growth = growth;
        self
    }

    /// Gives up when the images dropped outnumber those kept by more than `patience`.
    pub(crate) fn patience(mut self, patience: usize) -> Self {
        self.patience = patience;
        self
    }

    /// Makes the next batches aim at a modulus above `2^bits`.
    pub(crate) fn want_bits(&mut self, bits: u64) {
        self.wanted_bits = bits;
    }

    pub(crate) fn has_wanted_bits(&self) -> bool {
        self.missing() == 0
    }

    pub(crate) fn gathered(&mut self) -> &mut Gathered {
        &mut self.gathered
    }

    /// A prime that has not been used, for an image that the method needs in a richer form, such as the first.
    pub(crate) fn fresh_prime(&mut self) -> Option<Zp64> {
        let gathered = &self.gathered;
        self.supply.fields.find(|field| !gathered.began_with(field))
    }

    /// Takes in an image, or `None` for an unlucky prime. Only the first may have a prime from outside the supply.
    pub(crate) fn accept(&mut self, field: &Zp64, image: Option<Image>) {
        if !image.is_some_and(|image| self.gathered.push(field, image)) {
            self.dropped += 1;
        }
    }

    /// Runs batches until an image has been kept. False if patience or the primes ran out first.
    pub(crate) fn gather(&mut self, job: &Job) -> Result<bool> {
        loop {
            let (fields, dropped) = (self.next_batch(), self.dropped);
            if fields.is_empty() {
                return Ok(false);
            }
            self.run(&fields, job)?;
            if self.dropped - dropped < fields.len() {
                return Ok(true);
            }
        }
    }

    /// Gathers images until the modulus is above `2^bits`. False if patience or the primes ran out first.
    pub(crate) fn gather_bits(&mut self, bits: u64, job: &Job) -> Result<bool> {
        self.want_bits(bits);
        while !self.has_wanted_bits() {
            if !self.gather(job)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The integers that `job` reduces, given that each is below `2^bits` in absolute value.
    pub(crate) fn integers(mut self, bits: u64, job: &Job) -> Result<Option<Vec<Integer>>> {
        Ok(self.gather_bits(bits + 1, job)?.then(|| self.gathered.integers(self.is_parallel)))
    }

    /// Whether `agrees` holds modulo `count` fresh primes. It gives `None` for a prime that says nothing.
    pub(crate) fn confirm(&mut self, count: usize, agrees: &(dyn Fn(&Zp64) -> Option<bool> + Sync)) -> bool {
        // Few primes of a word's size can divide the numbers of a real problem.
        const ROUNDS: usize = 8;
        let mut missing = count;
        for _ in 0..ROUNDS {
            let verdicts =
                parallel_map_if(self.is_parallel, self.fresh_primes(missing), |field| agrees(&field));
            missing -= verdicts.iter().flatten().count();
            if missing == 0 || verdicts.contains(&Some(false)) {
                return !verdicts.contains(&Some(false));
            }
        }
        false
    }

    /// The primes of the next batch, for a method that prepares their jobs together; none if patience ran out.
    pub(crate) fn next_batch(&mut self) -> Vec<Zp64> {
        let kept = self.gathered.count();
        if self.dropped > kept.saturating_add(self.patience) {
            return Vec::new();
        }
        let size = match self.missing() {
            // A first image often settles the matter, and may use the threads itself.
            0 if kept == 0 => 1,
            0 => (1 + kept / self.growth).next_multiple_of(self.workers()),
            missing => missing,
        };
        self.fresh_primes(size)
    }

    /// Runs `job` in each of the `fields`, and takes in the images.
    pub(crate) fn run(&mut self, fields: &[Zp64], job: &Job) -> Result<()> {
        // Threads idle at the end of a round for about one job in this many.
        const JOBS_PER_ROUND: usize = 16;
        let workers = if fields.len() > 1 { self.workers() } else { 1 };
        let mut rest = fields;
        while !rest.is_empty() {
            // A job that is left over runs alone, so that it can share its own steps.
            let size = match rest.len() / workers {
                _ if workers == 1 || rest.len() == 1 => 1,
                0 => rest.len(),
                each => each.min(JOBS_PER_ROUND) * workers,
            };
            let round = rest.split_off(..size).expect("the size is within the rest");
            let images = parallel_map_if(size > 1, round.to_vec(), |field| {
                checkpoint();
                job(&field)
            });
            for (field, image) in round.iter().zip(images) {
                self.accept(field, image?);
            }
            let (done, missing) = (self.gathered.count() as u64, self.missing() as u64);
            report(self.stage, done, (missing > 0).then_some(done + missing));
        }
        Ok(())
    }

    fn fresh_primes(&mut self, count: usize) -> Vec<Zp64> {
        (0..count).map_while(|_| self.fresh_prime()).collect()
    }

    fn workers(&self) -> usize {
        if self.is_parallel { threads() } else { 1 }
    }

    /// About how many primes the wanted bits still take.
    fn missing(&self) -> usize {
        let lacking = self.wanted_bits.saturating_sub(self.gathered.bits());
        lacking.div_ceil(self.supply.bits.into()) as usize
    }
}
