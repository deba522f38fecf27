# Builds text files into a target, so that an installed program needs no data folder.
# NAME.inc then holds one {"file name", "content"} pair for each file, to include in an initializer list.
function(weber_embed target name)
  set(pairs "")
  foreach(path ${ARGN})
    cmake_path(ABSOLUTE_PATH path)
    cmake_path(GET path FILENAME file)
    file(READ ${path} content)
    string(APPEND pairs "{\"${file}\", R\"embedded(${content})embedded\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.inc CONTENT "@pairs@" @ONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
  target_compile_options(${target} PRIVATE -Wno-overlength-strings)
endfunction()

# The outlines and the files of the map page, for the libraries and for the Python package.
function(weber_embed_outlines target)
  set(folder ${PROJECT_SOURCE_DIR}/datasets/shipped)
  weber_embed(${target} outlines ${folder}/country_outlines.csv ${folder}/state_outlines.csv)
endfunction()

# Debian has Leaflet as leaflet.min.js, beside a readable copy. Its authors ship it as leaflet.js.
macro(weber_find_leaflet)
  find_path(LEAFLET_DIR NAMES leaflet.min.js leaflet.js PATHS /usr/share/javascript/leaflet NO_CMAKE_FIND_ROOT_PATH
            ${ARGN} DOC "The folder of leaflet.js and leaflet.css")
endmacro()

function(weber_embed_page target)
  weber_find_leaflet(REQUIRED)
  find_file(script NAMES leaflet.min.js leaflet.js PATHS ${LEAFLET_DIR} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH
            NO_CACHE REQUIRED)
  configure_file(${script} leaflet.js COPYONLY)
  set(folder ${PROJECT_SOURCE_DIR}/plots/src/plan)
  file(GLOB page CONFIGURE_DEPENDS ${folder}/*.html ${folder}/*.css ${folder}/*.js ${folder}/*.txt)
  weber_embed(${target} page ${page} ${CMAKE_CURRENT_BINARY_DIR}/leaflet.js ${LEAFLET_DIR}/leaflet.css)
endfunction()
