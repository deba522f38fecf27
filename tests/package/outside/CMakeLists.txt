# A project that is not weber's, and gets it from an installation or, given WEBER_URL, from git.
cmake_minimum_required(VERSION 3.22)
project(outside LANGUAGES CXX)

if(WEBER_URL)
  include(FetchContent)
  FetchContent_Declare(weber GIT_REPOSITORY ${WEBER_URL} GIT_TAG main)
  FetchContent_MakeAvailable(weber)
else()
  find_package(weber 0.1 REQUIRED COMPONENTS ${WEBER_COMPONENTS})
endif()

add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE weber::core)

if(TARGET weber::experiments)
  add_executable(custom-method ${WEBER_EXAMPLE})
  target_link_libraries(custom-method PRIVATE weber::experiments)
endif()
