export_dep = declare_dependency(dependencies: [draw_dep, formats_dep])
