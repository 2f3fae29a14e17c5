//! The "Learn" tab: the article, from its title to its glossary.

mod drawing;
mod motion;
mod passage;
mod place;
mod prose;

pub(super) use place::address;

use yew::prelude::*;

use crate::model::glossary::{GLOSSARY, Tint};
use crate::model::learn::article::{OPENING, SUMMARY, TITLE, cover};
use crate::model::learn::{LearnTab, Part};
use drawing::Picture;
use mldec_core::sorting::sort_by_key;
use passage::PassageView;
use place::Contents;

const PAPER: &str = "https://ieeexplore.ieee.org/document/6875302";

/// The tab has no form, and the article is its stage. `proof` is the card of the proof that the
/// reader has asked for, if any.
pub(super) fn view(tab: &LearnTab, proof: Html) -> (Html, Html) {
    let passages = |part| tab.passages.iter().enumerate().filter(move |(_, (own, _))| *own == part);
    let article = html! {
        <article class="learn">
            <Opening />
            <Contents place={tab.place} />
            for (_, part) in Part::ALL {
                <section id={part.key()} class="part" tabindex="-1" aria-label={part.title()}>
                    <h2><small>{ format!("Part {} ", part.number()) }</small>{ part.title() }</h2>
                    for (index, (_, passage)) in passages(part) {
                        <PassageView {part} {index} passage={passage.clone()} proof={passage.read().offers_proof.then(|| proof.clone())} />
                    }
                </section>
            }
            <Closing />
            <Glossary />
        </article>
    };
    (Html::default(), article)
}

#[component]
fn Opening() -> Html {
    html! {
        <div class="opening">
            <div>
                <h2>{ TITLE }</h2>
                { prose::paragraphs(OPENING) }
            </div>
            <figure>
                <Picture drawing={cover::drawing()} act={None} />
                <figcaption>{ cover::CAPTION }</figcaption>
            </figure>
        </div>
    }
}

/// The method in five lines, and where it comes from.
#[component]
fn Closing() -> Html {
    html! {
        <section class="closing" aria-label="The whole method">
            <div>
                <h2>{ "The whole method" }</h2>
                <ol>
                    for line in prose::explained(SUMMARY) {
                        <li>{ line }</li>
                    }
                </ol>
            </div>
            <div>
                <h2>{ "The paper" }</h2>
                <p>
                    { "Michael Helmling, Eirik Rosnes, Stefan Ruzika and Stefan Scholl, " }
                    <a href={PAPER}>
                        <cite>{ "Efficient Maximum-Likelihood Decoding of Linear Block Codes on Binary Memoryless Channels" }</cite>
                    </a>
                    { ", IEEE International Symposium on Information Theory, 2014, pages 2589–2593." }
                </p>
                <p>
                    { "It builds on LP decoding by Feldman, Wainwright and Karger, on the search for cuts by \
                       Zhang and Siegel, and on re-encoding by Fossorier and Lin." }
                </p>
            </div>
        </section>
    }
}

/// Every term, in alphabetical order.
#[component]
fn Glossary() -> Html {
    let mut entries: Vec<_> = GLOSSARY.iter().collect();
    sort_by_key(&mut entries, |entry| entry.name.to_ascii_lowercase());
    html! {
        <section class="glossary" aria-label="Glossary">
            <h2>{ "Glossary" }</h2>
            <dl>
                for entry in entries {
                    <div>
                        <dt class={entry.tint.map(Tint::class)}>{ entry.name }</dt>
                        <dd>{ entry.meaning }</dd>
                    </div>
                }
            </dl>
        </section>
    }
}
