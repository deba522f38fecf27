# `cmake --install`, the package for find_package(weber), and the .deb.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/weber)

# Each export set is a component of the package, so that a user of the core needs only the core's libraries.
function(weber_install_libraries component)
  foreach(folder ${ARGN})
    install(TARGETS weber_${folder} EXPORT ${component})
    install(DIRECTORY ${folder}/include/ TYPE INCLUDE)
  endforeach()
  install(EXPORT ${component} NAMESPACE weber:: FILE weber-${component}.cmake DESTINATION ${package_dir})
endfunction()

set(with_mpi FALSE)
if(WEBER_BUILD_TOOLS)
  get_target_property(links weber_experiments LINK_LIBRARIES)
  if(MPI::MPI_C IN_LIST links)
    set(with_mpi TRUE)
  endif()
endif()

weber_install_libraries(core core)
configure_package_config_file(cmake/weberConfig.cmake.in weberConfig.cmake INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(weberConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/weberConfig.cmake ${PROJECT_BINARY_DIR}/weberConfigVersion.cmake
        DESTINATION ${package_dir})

# The programs hold data whose terms are not the code's.
file(READ LICENSE terms)
if(WEBER_BUILD_TOOLS OR WEBER_BUILD_PYTHON)
  file(READ datasets/shipped/README.md credits)
  file(READ plots/src/plan/leaflet-license.txt leaflet_terms)
  string(APPEND terms "\n\n${credits}\n\n# Leaflet, which the map page holds\n\n${leaflet_terms}")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS LICENSE datasets/shipped/README.md)
file(CONFIGURE OUTPUT copyright CONTENT "@terms@" @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/copyright TYPE DOC)
if(SKBUILD)
  install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION ${SKBUILD_METADATA_DIR}/licenses COMPONENT python)
endif()

if(NOT WEBER_BUILD_TOOLS)
  return()
endif()

weber_install_libraries(experiments datasets planning results experiments plots)

add_custom_command(OUTPUT weber.1 weber.bash
                   COMMAND weber --man > weber.1
                   COMMAND weber --completion > weber.bash
                   DEPENDS weber)
add_custom_target(manual ALL DEPENDS weber.1 weber.bash)
install(TARGETS weber)
install(FILES ${PROJECT_BINARY_DIR}/weber.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/weber.bash RENAME weber
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

set(fronts weber-triangle weber-square weber-uci weber-us-cities weber-eil76 weber-four-circles)
install(TARGETS ${fronts})
file(CONFIGURE OUTPUT alias.1 CONTENT ".so man1/weber.1\n")
foreach(program ${fronts} weber-download)
  install(FILES ${PROJECT_BINARY_DIR}/alias.1 RENAME ${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

set(data_dir ${CMAKE_INSTALL_DATADIR}/weber)
install(DIRECTORY examples DESTINATION ${data_dir})
install(PROGRAMS datasets/download.sh DESTINATION ${data_dir})
install(FILES datasets/originals.txt DESTINATION ${data_dir})
file(RELATIVE_PATH script ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/weber/download.sh)
file(CREATE_LINK ${script} ${PROJECT_BINARY_DIR}/weber-download SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/weber-download TYPE BIN)

install(FILES README.md CITATION.cff TYPE DOC)
install(FILES datasets/shipped/README.md TYPE DOC RENAME data-credits.md)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The weber project")
set(CPACK_PACKAGE_DESCRIPTION
    "Places k centers so that the total distance from a set of points is least,\nunder any gauge and convex constraints, and replicates a paper on the problem.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-x11 | gnuplot-qt")
# For weber-download, and for building against weber::core.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "curl, libarmadillo-dev, libfmt-dev, libhwy-dev, libqhull-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, openmpi-bin")
include(CPack)
