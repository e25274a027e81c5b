# The first of its targets are the compiled catalogues. po/update changes their sources.
catalogues = i18n.gettext('tokenplan', preset: 'glib')[0]
