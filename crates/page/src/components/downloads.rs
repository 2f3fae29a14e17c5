//! Hands an [`Export`] to the browser as a download.

use gloo_timers::callback::Timeout;
use js_sys::Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement, Url};

use super::browser::document;
use super::dispatch::Dispatch;
use super::picture;
use crate::model::export::Export;
use crate::model::page::{Msg, Page};

/// Text goes to the browser in parts of about this size, so that wasm memory never holds all of it.
const PART_BYTES: usize = 1 << 20;

/// No event says that a download has finished, so its data is kept for this long.
const KEEP_MILLISECONDS: u32 = 60_000;

/// Saves `export` as `page` is now. A failure becomes the page's alert.
pub(super) fn save(export: Export, page: &Page, dispatch: &Dispatch) {
    let (name, blob, dispatch) = (export.file_name(page), blob(export, page), dispatch.clone());
    spawn_local(async move {
        if offer(export, &name, blob).await.is_err() {
            dispatch.send(Msg::Alert("The browser could not make the file.".into()));
        }
    });
}

fn blob(export: Export, page: &Page) -> Result<Blob, JsValue> {
    let (parts, mut part) = (Array::new(), String::new());
    export.write(page, &mut |piece| {
        part += &piece;
        if part.len() > PART_BYTES {
            parts.push(&std::mem::take(&mut part).into());
        }
    });
    parts.push(&part.into());
    let options = BlobPropertyBag::new();
    options.set_type(export.media_type());
    Blob::new_with_str_sequence_and_options(&parts, &options)
}

async fn offer(export: Export, name: &str, blob: Result<Blob, JsValue>) -> Result<(), JsValue> {
    let url = Url::create_object_url_with_blob(&blob?)?;
    let kept = url.clone();
    Timeout::new(KEEP_MILLISECONDS, move || _ = Url::revoke_object_url(&kept)).forget();
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&match export {
        Export::Png(figure) => rasterise(&url, figure.png_density()).await?,
        _ => url,
    });
    anchor.set_download(name);
    anchor.click();
    Ok(())
}

/// From the address of an SVG to that of a PNG.
async fn rasterise(url: &str, density: f64) -> Result<String, JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(url);
    JsFuture::from(image.decode()).await?;
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    let size = (image.width().into(), image.height().into());
    picture::prepare(&canvas, size, density)?
        .draw_image_with_html_image_element(&image, 0.0, 0.0)?;
    canvas.to_data_url()
}
