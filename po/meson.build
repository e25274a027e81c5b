i18n.gettext('tokenplan', preset: 'glib')
