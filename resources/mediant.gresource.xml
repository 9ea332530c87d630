<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/mediant/Mediant">
    <file>icons/scalable/actions/mediant-fraction-symbolic.svg</file>
    <file>icons/scalable/actions/mediant-plane-symbolic.svg</file>
    <file>icons/scalable/actions/mediant-space-symbolic.svg</file>
    <file>icons/scalable/apps/org.mediant.Mediant.svg</file>
    <file>ui/editor.ui</file>
    <file>ui/entry-row.ui</file>
    <file>ui/fraction-view.ui</file>
    <file>ui/history.ui</file>
    <file>ui/line-view.ui</file>
    <file>ui/plot-view.ui</file>
    <file>ui/stream-view.ui</file>
    <file>ui/text-window.ui</file>
    <file>ui/walk-view.ui</file>
    <file>ui/window.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
