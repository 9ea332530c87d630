import('i18n').gettext('mediant', preset: 'glib')
